if(POTOOLS_SANITIZE)
  # These three checks guard every member access and slow the build most. ASan sees a null pointer too.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize=null,alignment,vptr
    -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(POTOOLS_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()
if(POTOOLS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Most of a file's time goes into headers, so a whole folder as one unit takes half as long.
if(NOT DEFINED CMAKE_UNITY_BUILD_BATCH_SIZE)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
endif()

set(POTOOLS_WARNINGS -Wall -Wextra -Wpedantic -Wshadow -Wconversion $<$<BOOL:${POTOOLS_WERROR}>:-Werror>)

# The settings that all of our code is compiled with.
function(potools_configure target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${POTOOLS_UNITY})
  target_compile_options(${target} PRIVATE ${POTOOLS_WARNINGS}
    # GCC 12 warns falsely inside std::string and std::optional, and GCC 15 inside std::vector.
    "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized;-Wno-free-nonheap-object>"
    # Fused operations round differently, and every machine must split a problem alike.
    -ffp-contract=off
    -ffunction-sections -fdata-sections
    # The library may end up in a shared object, but nobody replaces its functions there.
    -fPIC -fno-semantic-interposition)
  target_compile_definitions(${target} PRIVATE POTOOLS_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:fmt::fmt-header-only>)
endfunction()

# Makes an include directory that holds nothing but a link to the current folder.
function(potools_view name result)
  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${name} SYMBOLIC)
  set(${result} ${view} PARENT_SCOPE)
endfunction()

# The sources in and below a folder, as relative paths, less those that match `except`.
function(potools_sources result folder except)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
  if(except)
    list(FILTER sources EXCLUDE REGEX "${except}")
  endif()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# One static library of the current folder's sources, less those that match EXCEPT. It can include
# only itself and the layers in USES.
function(potools_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 LAYER "" "EXCEPT" "USES")
  potools_view(${name} view)
  potools_sources(sources ${CMAKE_CURRENT_SOURCE_DIR} "${LAYER_EXCEPT}")
  add_library(potools_${name} STATIC ${sources})
  potools_configure(potools_${name})
  target_include_directories(potools_${name} PUBLIC $<BUILD_INTERFACE:${view}>)
  list(TRANSFORM LAYER_USES PREPEND potools_)
  target_link_libraries(potools_${name} PUBLIC ${LAYER_USES})
  set_target_properties(potools_${name} PROPERTIES EXPORT_NAME internal_${name})
endfunction()

# Adds to a layer the sources that match FILES, compiled without its headers that match HIDDEN.
function(potools_part layer name)
  cmake_parse_arguments(PARSE_ARGV 2 PART "" "FILES;HIDDEN" "")
  set(part potools_${layer}_${name})
  set(view ${PROJECT_BINARY_DIR}/parts/${layer}_${name})
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.hpp)
  list(FILTER headers EXCLUDE REGEX "${PART_HIDDEN}")
  file(REMOVE_RECURSE ${view})
  foreach(header IN LISTS headers)
    cmake_path(GET header PARENT_PATH folder)
    file(MAKE_DIRECTORY ${view}/${layer}/${folder})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${header} ${view}/${layer}/${header} SYMBOLIC)
  endforeach()
  potools_sources(sources ${CMAKE_CURRENT_SOURCE_DIR} "")
  list(FILTER sources INCLUDE REGEX "${PART_FILES}")
  add_library(${part} OBJECT ${sources})
  potools_configure(${part})
  target_include_directories(${part} PRIVATE ${view})
  get_target_property(below potools_${layer} LINK_LIBRARIES)
  target_link_libraries(${part} PRIVATE ${below})
  target_sources(potools_${layer} PRIVATE $<TARGET_OBJECTS:${part}>)
endfunction()
