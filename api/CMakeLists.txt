potools_sources(sources ${CMAKE_CURRENT_SOURCE_DIR} ^c/)
add_library(potools STATIC ${sources})
add_library(potools::potools ALIAS potools)
potools_configure(potools)
potools_view(api view)
target_compile_features(potools PUBLIC cxx_std_20)
target_include_directories(potools PRIVATE ${view} PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(potools PRIVATE potools_prove_job $<BUILD_INTERFACE:Boost::headers>)

# Lets the user's program find the Z3 module, if there is one. The library works without it.
target_link_options(potools INTERFACE
  $<BUILD_INTERFACE:LINKER:-rpath,${PROJECT_BINARY_DIR}/lib/potools>
  $<INSTALL_INTERFACE:LINKER:-rpath,$<INSTALL_PREFIX>/lib/potools>)
