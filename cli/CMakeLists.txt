option(ABDUCE_COMMAND "Build the abduce command as well as the library" ${PROJECT_IS_TOP_LEVEL})
if(NOT ABDUCE_COMMAND)
  return()
endif()

find_package(CLI11 REQUIRED)
find_library(EDIT_LIBRARY edit REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(abduce_command ${sources})
abduce_settings(abduce_command)
set_target_properties(abduce_command PROPERTIES OUTPUT_NAME abduce RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(abduce_command PRIVATE ABDUCE_VERSION="${PROJECT_VERSION}")
target_link_libraries(abduce_command PRIVATE abduce_library CLI11::CLI11)
if(ABDUCE_STATIC)
  # The archives come first, so that the linker finds no more use for the shared libraries that are named later.
  target_link_options(abduce_command PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
  target_link_libraries(abduce_command PRIVATE abduce_procedures abduce_parser abduce_traces abduce_engine
                        -l:libisl.a -l:libgmp.a -l:libutf8proc.a -l:libedit.a -l:libtinfo.a -l:libbsd.a -l:libmd.a)
else()
  target_link_libraries(abduce_command PRIVATE ${EDIT_LIBRARY})
endif()
set_source_files_properties(large_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
