# The extension module. For a wheel, scikit-build-core names the Python and adds the package's own
# files. Otherwise the package is put together in build/python, for the tests.

function(potools_can_run_tests result python)
  execute_process(COMMAND ${python} -c "import pytest" RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(failed)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

if(POTOOLS_TESTS)
  find_program(Python_EXECUTABLE python3 VALIDATOR potools_can_run_tests REQUIRED)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
set(PYBIND11_NOPYTHON ON)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/potools)
potools_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/binding "")
Python_add_library(python MODULE WITH_SOABI ${sources})
potools_configure(python)
target_link_libraries(python PRIVATE potools::potools pybind11::headers)
# It only passes calls on, and compiles in half the time like this.
target_compile_options(python PRIVATE -O1)
# It shares nothing with other modules, which may have another CaDiCaL or need a newer C++ runtime.
target_link_options(python PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections)
if(POTOOLS_SHARED_cadical MATCHES "[.]a$")
  target_link_options(python PRIVATE -static-libstdc++)
endif()
# A RUNPATH would hide the interpreter's own RPATH. Under conda the system's older expat would then be
# loaded, and Python's own XML modules would fail.
target_link_options(python PRIVATE LINKER:--disable-new-dtags)
set_target_properties(python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden)
if(TARGET potools_z3)
  add_dependencies(python potools_z3)
endif()

if(SKBUILD)
  include(wheel.cmake)
  return()
endif()

file(MAKE_DIRECTORY ${package})
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/potools potools/*)
list(REMOVE_ITEM entries __pycache__)
foreach(entry IN LISTS entries)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/potools/${entry} ${package}/${entry} SYMBOLIC)
endforeach()

if(POTOOLS_TESTS)
  file(GLOB tests CONFIGURE_DEPENDS tests/test_*.py)
  foreach(test IN LISTS tests)
    cmake_path(GET test STEM name)
    add_test(NAME Python.${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
      COMMAND ${Python_EXECUTABLE} -m pytest -q -rs -p no:cacheprovider ${test})
    set_tests_properties(Python.${name} PROPERTIES TIMEOUT 600
      ENVIRONMENT PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR}
      ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin)
  endforeach()
endif()
