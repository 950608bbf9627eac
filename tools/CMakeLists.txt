potools_layer(tools USES driver EXCEPT "^(po_|prove_job|heap)")
target_link_libraries(potools_tools PRIVATE $<BUILD_INTERFACE:CLI11::CLI11>)
# CLI11 makes this one of the slowest units to compile, and no time is spent in it.
target_compile_options(potools_tools PRIVATE $<$<CONFIG:Release>:-O1>)

# The other programs need not wait for the prover to be compiled.
add_library(potools_prove_job STATIC prove_job.cpp)
potools_configure(potools_prove_job)
target_link_libraries(potools_prove_job PUBLIC potools_tools potools_prover)
set_target_properties(potools_prove_job PROPERTIES EXPORT_NAME internal_prove_job)

# The library runs problems through the two above.
if(NOT POTOOLS_TOOLS)
  return()
endif()

add_library(potools_heap OBJECT heap.cpp)
potools_configure(potools_heap)
target_compile_definitions(potools_heap PRIVATE $<$<BOOL:${POTOOLS_PORTABLE}>:POTOOLS_PORTABLE>)

# Some linkers take this flag and then write a program that glibc refuses, so one has to be run.
if(NOT CMAKE_CROSSCOMPILING)
  include(CheckSourceRuns)
  block()
    set(CMAKE_REQUIRED_LINK_OPTIONS LINKER:--fatal-warnings,-z,pack-relative-relocs)
    check_source_runs(CXX "int main() {}" POTOOLS_RUNS_PACKED_RELOCATIONS)
  endblock()
endif()

add_custom_target(programs)
foreach(command IN ITEMS compile decode solve prove smt check)
  add_executable(po-${command} po_${command}.cpp)
  potools_configure(po-${command})
  add_dependencies(programs po-${command})
  target_link_libraries(po-${command} PRIVATE $<IF:$<STREQUAL:${command},check>,potools_checker,potools_tools>)
  if(NOT command STREQUAL check)
    target_link_libraries(po-${command} PRIVATE potools_heap)
  endif()
  # A layer is one object file, and po-check must not contain the passes of the layer that it reads with.
  target_link_options(po-${command} PRIVATE LINKER:--gc-sections)
  # Loading the shared C++ runtime would take longer than solving most problems. A shared CaDiCaL
  # loads it anyway, and its exceptions must not meet a second one.
  if(NOT POTOOLS_SANITIZE AND POTOOLS_LIBRARY_cadical MATCHES "[.]a$")
    target_link_options(po-${command} PRIVATE -static-libstdc++ -static-libgcc
      $<$<BOOL:${POTOOLS_RUNS_PACKED_RELOCATIONS}>:LINKER:-z,pack-relative-relocs>)
  endif()
endforeach()
target_link_libraries(po-prove PRIVATE potools_prove_job)
