find_package(GTest)
if(NOT TARGET GTest::gmock_main)
  message(STATUS "GoogleTest and GoogleMock were not found, so the tests are not built")
  return()
endif()
include(GoogleTest)
set(POTOOLS_CORPUS ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "The folder with tpdb/ and constraints/")

function(potools_tests folder)
  set(name ${folder}-tests)
  potools_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/${folder} "")
  add_executable(${name} ${sources})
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
potools_tests(unit)
target_link_libraries(unit-tests PRIVATE potools potools_checker potools_prover)
set_source_files_properties(unit/reference.cpp PROPERTIES COMPILE_OPTIONS -O1)

# Through the shell, with real solvers.
if(POTOOLS_TOOLS)
  potools_tests(system)
  add_dependencies(system-tests programs)
endif()

# The library inside a shared object, as a plug-in or a language binding has it.
add_library(plugin MODULE plugin/plugin.cpp)
target_link_libraries(plugin PRIVATE potools::potools)
add_executable(plugin-host plugin/host.cpp)
target_link_libraries(plugin-host PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(plugin-host PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
potools_configure(plugin)
potools_configure(plugin-host)
add_test(NAME Library.WorksInASharedObject COMMAND plugin-host $<TARGET_FILE:plugin>)

# Built here so that they get the same warnings and analysis as the rest.
foreach(example IN ITEMS serializable own-prover completion)
  string(REPLACE - _ source ${example})
  add_executable(${example} ../examples/${example}/${source}.cpp)
  potools_configure(${example})
  target_link_libraries(${example} PRIVATE potools::potools)
  set_target_properties(${example} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endforeach()
if(POTOOLS_TOOLS)
  add_dependencies(system-tests completion)
endif()

add_executable(bench-orienter ../bench/orienter.cpp)
potools_configure(bench-orienter)
target_link_libraries(bench-orienter PRIVATE potools::potools)
set_target_properties(bench-orienter PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
