# What a program that links potools needs. The installed package includes this file too.
# Archives come first: each shared library would add to the start-up of every run.
find_package(Threads REQUIRED)
foreach(library IN ITEMS cadical expat z lzma)
  find_library(POTOOLS_LIBRARY_${library} NAMES lib${library}.a ${library} REQUIRED)
  if(NOT TARGET potools::link_${library})
    add_library(potools::link_${library} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(potools::link_${library} PROPERTIES
      IMPORTED_LOCATION ${POTOOLS_LIBRARY_${library}})
  endif()
endforeach()
