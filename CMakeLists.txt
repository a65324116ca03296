cmake_minimum_required(VERSION 3.22)
project(abduce VERSION 0.1.0 DESCRIPTION "A top-down abductive proof-procedure engine" LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(ABDUCE_TESTS "Build the tests" OFF)
option(ABDUCE_WERROR "Treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

# The settings that every target of this project shares.
function(abduce_settings target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${ABDUCE_WERROR}>:-Werror>)
  target_link_libraries(${target} PRIVATE fmt::fmt)
endfunction()

# A static library of every source file in and below the current folder.
function(abduce_folder target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(${target} STATIC ${sources})
  abduce_settings(${target})
endfunction()

add_subdirectory(engine)
add_subdirectory(parser)
add_subdirectory(traces)
add_subdirectory(procedures)
add_subdirectory(cli)

if(ABDUCE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
