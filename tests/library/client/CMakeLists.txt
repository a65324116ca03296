# A program that embeds abduce: from an installed package, or with -DFROM=URL from a git repository.
cmake_minimum_required(VERSION 3.22)
project(client LANGUAGES CXX)

if(FROM)
  include(FetchContent)
  FetchContent_Declare(abduce GIT_REPOSITORY ${FROM} GIT_TAG main)
  FetchContent_MakeAvailable(abduce)
else()
  find_package(abduce REQUIRED)
endif()

add_executable(client client.cpp)
target_link_libraries(client PRIVATE abduce::abduce)
