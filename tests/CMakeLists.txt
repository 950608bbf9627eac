find_package(GTest)
if(NOT TARGET GTest::gmock_main)
  message(STATUS "GoogleTest and GoogleMock were not found, so the tests are not built")
  return()
endif()
include(GoogleTest)
set(POTOOLS_CORPUS ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "The folder with tpdb/ and constraints/")

function(potools_tests name)
  add_executable(${name} ${ARGN})
  potools_configure(${name})
  # Tests spend their time in the library, and compile far faster like this.
  target_compile_options(${name} PRIVATE -O0)
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE GTest::gmock_main)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    PROPERTIES TIMEOUT 600 ENVIRONMENT "POTOOLS_CORPUS=${POTOOLS_CORPUS}")
endfunction()

# In process: these also run under the sanitizers.
potools_tests(unit-tests
  unit/api_test.cpp unit/constraint_property_test.cpp unit/decode_test.cpp unit/encodings_test.cpp
  unit/examples_test.cpp unit/native_test.cpp unit/numbers_test.cpp unit/order_property_test.cpp unit/passes_test.cpp
  unit/prover_test.cpp unit/readers_test.cpp unit/reference.cpp unit/smtlib_test.cpp
  unit/weights_test.cpp)
target_link_libraries(unit-tests PRIVATE potools potools_prover)
set_source_files_properties(unit/reference.cpp PROPERTIES COMPILE_OPTIONS -O1)

# Through the shell, with real solvers.
if(POTOOLS_TOOLS)
  potools_tests(system-tests
    system/corpus_test.cpp system/docs_test.cpp system/limits_test.cpp system/output_test.cpp
    system/pipes_test.cpp system/shell.cpp system/shell_test.cpp system/smt_test.cpp
    system/solver_command_test.cpp)
  add_dependencies(system-tests programs)
endif()

# Built here so that they get the same warnings and analysis as the rest.
foreach(example IN ITEMS serializable own-prover)
  string(REPLACE - _ source ${example})
  add_executable(${example} ../examples/${example}/${source}.cpp)
  potools_configure(${example})
  target_link_libraries(${example} PRIVATE potools::potools)
  set_target_properties(${example} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endforeach()
