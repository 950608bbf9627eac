cmake_minimum_required(VERSION 3.25)
project(completion LANGUAGES CXX)

# Given POTOOLS_GIT_URL and POTOOLS_GIT_TAG, this builds potools. Otherwise it must be installed.
if(POTOOLS_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(potools GIT_REPOSITORY ${POTOOLS_GIT_URL} GIT_TAG ${POTOOLS_GIT_TAG})
  FetchContent_MakeAvailable(potools)
else()
  find_package(potools REQUIRED)
endif()

add_executable(completion completion.cpp)
target_link_libraries(completion PRIVATE potools::potools)
