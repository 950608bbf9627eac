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

# Lets the user's program find the Z3 module, if there is one. The library works without it. A
# target that has a relative run path says so by the property POTOOLS_OWN_RPATH.
set(needs_path $<NOT:$<BOOL:$<TARGET_PROPERTY:POTOOLS_OWN_RPATH>>>)
target_link_options(potools INTERFACE
  $<BUILD_INTERFACE:$<${needs_path}:LINKER:-rpath,${PROJECT_BINARY_DIR}/lib/potools>>
  $<INSTALL_INTERFACE:LINKER:-rpath,$<INSTALL_PREFIX>/lib/potools>)

# The C interface. The unit tests link its objects.
potools_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/c "")
add_library(potools_c_objects OBJECT ${sources})
potools_configure(potools_c_objects)
target_compile_options(potools_c_objects PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(potools_c_objects PRIVATE ${view})
target_link_libraries(potools_c_objects PRIVATE potools potools_support)

add_library(potools_c SHARED $<TARGET_OBJECTS:potools_c_objects>)
add_library(potools::c ALIAS potools_c)
target_link_libraries(potools_c PRIVATE potools)
target_include_directories(potools_c INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/c/exports.map)
target_link_options(potools_c PRIVATE LINKER:--version-script=${exports},--gc-sections)
file(RELATIVE_PATH module_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_PREFIX}/lib/potools)
set_target_properties(potools_c PROPERTIES OUTPUT_NAME potools EXPORT_NAME c
  VERSION ${PROJECT_VERSION} SOVERSION 1 LINK_DEPENDS ${exports}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib POTOOLS_OWN_RPATH ON
  BUILD_RPATH $ORIGIN/potools INSTALL_RPATH $ORIGIN/${module_from_lib})
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(potools_c potools_c_objects PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
