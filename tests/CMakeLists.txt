find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(abduce_test_support STATIC ${support})
abduce_settings(abduce_test_support)
target_link_libraries(abduce_test_support PUBLIC GTest::gtest_main PRIVATE rapidcheck abduce_library)

# One program for the tests in a folder.
function(abduce_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  abduce_settings(test_${folder})
  target_link_libraries(test_${folder} PRIVATE abduce_test_support ${ARGN})
  add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

abduce_tests(traces abduce_traces nlohmann_json::nlohmann_json)
add_subdirectory(traces)
abduce_tests(logics abduce_procedures abduce_parser abduce_traces abduce_engine)
abduce_tests(property abduce_library)
