cmake_minimum_required(VERSION 3.25)
project(potools VERSION 1.0.0 LANGUAGES CXX
  DESCRIPTION "A compiler toolchain for partial order constraints")

option(POTOOLS_TOOLS "Build the programs" ${PROJECT_IS_TOP_LEVEL})
option(POTOOLS_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(POTOOLS_WERROR "Treat warnings as errors" OFF)
option(POTOOLS_SANITIZE "Build with ASan and UBSan" OFF)
option(POTOOLS_FUZZ "Build the libFuzzer targets; needs Clang" OFF)

include(GNUInstallDirs)
if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_CXX_EXTENSIONS OFF)

include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

add_subdirectory(support)
add_subdirectory(middle)
add_subdirectory(frontend)
add_subdirectory(backends)
add_subdirectory(driver)
