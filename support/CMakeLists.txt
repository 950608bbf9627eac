potools_layer(support SOURCES
  command.cpp deadline.cpp decompress.cpp descriptor.cpp litter.cpp memory.cpp source.cpp stack.cpp
  stats.cpp supervisor.cpp unicode.cpp)
target_link_libraries(potools_support PRIVATE potools::link_z potools::link_lzma Threads::Threads)
