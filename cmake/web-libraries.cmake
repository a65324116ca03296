# The libraries for the WebAssembly build, under the names that the other builds find them by.
set(ABDUCE_SOURCES "" CACHE PATH "A folder with the sources of three libraries, as cadical/, isl/ and utf8proc/")
set(ABDUCE_HEADERS /usr/include CACHE PATH "A folder with the headers of Boost, fmt, spdlog, nlohmann-json and range-v3")
if(NOT EXISTS ${ABDUCE_SOURCES}/cadical/src/cadical.hpp)
  message(FATAL_ERROR "Set ABDUCE_SOURCES, or build with ./dev web")
endif()
enable_language(C)
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fwasm-exceptions>)
add_link_options(-fwasm-exceptions)

# The folder of the system's headers cannot be searched as a whole, since it has the wrong C library.
set(headers ${PROJECT_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${headers})
foreach(name boost fmt spdlog nlohmann range meta concepts std)
  file(CREATE_LINK ${ABDUCE_HEADERS}/${name} ${headers}/${name} SYMBOLIC)
endforeach()
foreach(name Boost::headers fmt::fmt spdlog::spdlog nlohmann_json::nlohmann_json Threads::Threads)
  add_library(${name} INTERFACE IMPORTED)
  target_include_directories(${name} INTERFACE ${headers})
endforeach()
target_compile_definitions(spdlog::spdlog INTERFACE SPDLOG_FMT_EXTERNAL SPDLOG_NO_THREAD_ID)
# Every target of ours uses fmt.
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
target_compile_options(fmt::fmt INTERFACE -include${PROJECT_SOURCE_DIR}/engine/base/platform/ranges.hpp)

file(GLOB sources ${ABDUCE_SOURCES}/cadical/src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(cadical|mobical|ccadical|ipasir)[.]cpp$")
add_library(cadical STATIC ${sources})
set_target_properties(cadical PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
# These two define names that other files define too.
set_source_files_properties(${ABDUCE_SOURCES}/cadical/src/internal.cpp ${ABDUCE_SOURCES}/cadical/src/probe.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(cadical PRIVATE NBUILD NUNLOCKED QUIET)
target_compile_options(cadical PRIVATE -w)
target_include_directories(cadical SYSTEM INTERFACE ${headers}/cadical)
file(COPY ${ABDUCE_SOURCES}/cadical/src/cadical.hpp DESTINATION ${headers}/cadical)

add_library(utf8proc STATIC ${ABDUCE_SOURCES}/utf8proc/utf8proc.c)
target_compile_definitions(utf8proc PUBLIC UTF8PROC_STATIC)
target_include_directories(utf8proc SYSTEM INTERFACE ${ABDUCE_SOURCES}/utf8proc)

# isl brings its own integers, so it needs no GMP.
include(ExternalProject)
set(isl_build ${PROJECT_BINARY_DIR}/isl)
file(MAKE_DIRECTORY ${isl_build}/include)
ExternalProject_Add(isl_project SOURCE_DIR ${ABDUCE_SOURCES}/isl BINARY_DIR ${isl_build}
  CONFIGURE_COMMAND emconfigure <SOURCE_DIR>/configure --quiet --host=wasm32-unknown-linux --disable-shared
                    --disable-dependency-tracking --with-int=imath-32 ac_cv_have_decl___builtin_ffs=yes "CFLAGS=-Os -w"
  BUILD_COMMAND make --silent gitversion.h libisl.la AUTOMAKE=: AUTOCONF=: ACLOCAL=: AUTOHEADER=:
  INSTALL_COMMAND "" BUILD_BYPRODUCTS ${isl_build}/.libs/libisl.a)
add_library(isl INTERFACE)
target_include_directories(isl SYSTEM INTERFACE ${ABDUCE_SOURCES}/isl/include)
target_include_directories(isl SYSTEM INTERFACE ${headers}/isl-stdint)
file(CONFIGURE OUTPUT ${headers}/isl-stdint/isl/stdint.h CONTENT "#include <stdint.h>\n")
target_link_libraries(isl INTERFACE ${isl_build}/.libs/libisl.a)

# Large numbers are Boost's own here, so there is nothing to link.
add_library(gmp INTERFACE)

foreach(name cadical isl gmp utf8proc)
  add_library(abduce::${name} ALIAS ${name})
endforeach()
