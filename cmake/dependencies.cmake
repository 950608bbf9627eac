include(${CMAKE_CURRENT_LIST_DIR}/link-dependencies.cmake)

# Newer releases of CMake warn about their own search for Boost.
find_package(Boost 1.74 CONFIG QUIET)
if(NOT Boost_FOUND)
  find_package(Boost 1.74 REQUIRED)
endif()
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
foreach(header IN ITEMS cadical expat zlib lzma)
  find_path(POTOOLS_INCLUDE_${header} NAMES ${header}.h ${header}.hpp REQUIRED)
  include_directories(SYSTEM ${POTOOLS_INCLUDE_${header}})
endforeach()

find_package(CLI11 2.1 REQUIRED)
find_library(POTOOLS_LIBRARY_z3 z3)
find_path(POTOOLS_INCLUDE_z3 z3++.h)
