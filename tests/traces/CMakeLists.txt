add_executable(trace_samples browser/samples.cpp fixtures.cpp)
abduce_settings(trace_samples)
target_link_libraries(trace_samples PRIVATE abduce_traces)

# The browser test is skipped where Chromium is missing.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME browser COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/browser/viewer_test.py
                              $<TARGET_FILE:trace_samples>)
set_tests_properties(browser PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
