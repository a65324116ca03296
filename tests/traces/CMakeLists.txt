add_executable(trace_samples browser/samples.cpp fixtures.cpp)
abduce_settings(trace_samples)
target_link_libraries(trace_samples PRIVATE abduce_traces)
