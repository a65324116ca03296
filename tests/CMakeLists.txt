find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(abduce_test_support STATIC ${support})
abduce_settings(abduce_test_support)
target_link_libraries(abduce_test_support PUBLIC GTest::gtest_main PRIVATE rapidcheck abduce_library)

# One program for the tests of each folder of the product.
function(abduce_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(browser|client)/[^/]*$")
  add_executable(test_${folder} ${sources})
  abduce_settings(test_${folder})
  target_link_libraries(test_${folder} PRIVATE abduce_test_support ${ARGN})
  add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

add_library(abduce_fuzz_targets STATIC fuzz/targets.cpp)
abduce_settings(abduce_fuzz_targets)
target_link_libraries(abduce_fuzz_targets PRIVATE abduce_library)

abduce_tests(procedures abduce_library)
abduce_tests(engine abduce_library)
abduce_tests(parser abduce_library)
abduce_tests(traces abduce_traces nlohmann_json::nlohmann_json)
abduce_tests(library abduce_library abduce_fuzz_targets nlohmann_json::nlohmann_json)
add_subdirectory(traces)

# Only the fuzzer and the installation test link these. They are here so that the compiler and the linter see them.
add_library(abduce_entry_points OBJECT fuzz/fuzzer.cpp library/client/client.cpp)
abduce_settings(abduce_entry_points)
target_link_libraries(abduce_entry_points PRIVATE abduce_library)

# The command itself, as users and scripts meet it.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(name commands terminal prompt documents clingo clingo_language prolog prolog_language builtins numbers soundness proofs replies systems limits install layout)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/cli/test_${name}.py
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ABDUCE=$<TARGET_FILE:abduce_command> TIMEOUT 600)
endforeach()
