cmake_minimum_required(VERSION 3.25)
project(serializable LANGUAGES CXX)

# With -DPOTOOLS_GIT_URL=..., potools is built from source. Otherwise it must be installed.
if(POTOOLS_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(potools GIT_REPOSITORY ${POTOOLS_GIT_URL} GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(potools)
else()
  find_package(potools 1.0 REQUIRED)
endif()

add_executable(serializable serializable.cpp)
target_link_libraries(serializable PRIVATE potools::potools)
