# What a wheel holds besides the package's own files: the module, the commands and their manual pages.
#
# Z3's module lies beside the extension, and in ../lib/potools for the commands. So does CaDiCaL where it
# is a shared library, as in conda-forge, since the environment that gets the wheel is unlikely to have it.

get_directory_property(commands DIRECTORY ${PROJECT_SOURCE_DIR}/tools BUILDSYSTEM_TARGETS)
list(FILTER commands INCLUDE REGEX ^po-)
set_target_properties(python PROPERTIES POTOOLS_OWN_RPATH ON INSTALL_RPATH $ORIGIN
  INSTALL_RPATH_USE_LINK_PATH ON)
set_target_properties(${commands} PROPERTIES INSTALL_RPATH "$ORIGIN/../lib/potools;$ORIGIN/../lib"
  INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS python DESTINATION potools COMPONENT wheel)
install(TARGETS ${commands} DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT wheel)

foreach(section IN ITEMS 1 5)
  file(GLOB pages ${PROJECT_SOURCE_DIR}/man/*.${section})
  install(FILES ${pages} DESTINATION ${SKBUILD_DATA_DIR}/share/man/man${section} COMPONENT wheel)
endforeach()

file(REAL_PATH ${POTOOLS_SHARED_cadical} cadical)
foreach(folder IN ITEMS potools ${SKBUILD_DATA_DIR}/lib/potools)
  if(TARGET potools_z3)
    install(TARGETS potools_z3 DESTINATION ${folder} COMPONENT wheel)
  endif()
  if(cadical MATCHES "libcadical[.]so[.][0-9]+")
    install(FILES ${cadical} RENAME ${CMAKE_MATCH_0} DESTINATION ${folder} COMPONENT wheel)
  endif()
endforeach()
