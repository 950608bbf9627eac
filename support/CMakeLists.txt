potools_layer(support SOURCES
  deadline.cpp decompress.cpp source.cpp stack.cpp stats.cpp unicode.cpp)
target_link_libraries(potools_support PRIVATE potools::link_z potools::link_lzma Threads::Threads)
