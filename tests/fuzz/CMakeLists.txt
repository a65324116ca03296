add_executable(fuzzer fuzzer.cpp targets.cpp)
abduce_settings(fuzzer)
target_link_libraries(fuzzer PRIVATE abduce_library)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
