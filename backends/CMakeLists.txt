potools_layer(backends USES middle EXCEPT "z3_module|^search/")
# The search is one thread's business, and knows nothing of those who run it.
potools_part(backends search FILES ^search/ HIDDEN "^(workers|engine|best)/")
target_link_libraries(potools_backends PRIVATE
  $<BUILD_INTERFACE:Boost::headers> potools::link_cadical ${CMAKE_DL_LIBS})

# The module is found relative to the program, in the build tree and in an installed one alike.
if(POTOOLS_LIBRARY_z3 AND POTOOLS_INCLUDE_z3)
  add_library(potools_z3 MODULE solvers/z3_module.cpp solvers/z3_module_scripts.cpp)
  potools_configure(potools_z3)
  target_include_directories(potools_z3 PRIVATE $<TARGET_PROPERTY:potools_backends,INCLUDE_DIRECTORIES>)
  target_include_directories(potools_z3 SYSTEM PRIVATE ${POTOOLS_INCLUDE_z3})
  target_link_libraries(potools_z3 PRIVATE ${POTOOLS_LIBRARY_z3} Threads::Threads)
  set_target_properties(potools_z3 PROPERTIES PREFIX "" OUTPUT_NAME potools-z3
    CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/potools)
else()
  message(WARNING "Z3 was not found, so --solver z3 will not work")
endif()
