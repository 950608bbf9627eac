potools_layer(support)
target_link_libraries(potools_support PRIVATE potools::link_z potools::link_lzma Threads::Threads
  ${CMAKE_DL_LIBS})
target_compile_definitions(potools_support PRIVATE $<$<BOOL:${POTOOLS_PORTABLE}>:POTOOLS_PORTABLE>)
