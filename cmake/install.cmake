include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/potools)
install(TARGETS potools potools_prove_job potools_tools potools_prover potools_verify potools_driver
  potools_orders potools_backends potools_frontend potools_middle potools_support EXPORT potools-targets)
install(DIRECTORY api/include/ TYPE INCLUDE)
install(EXPORT potools-targets NAMESPACE potools:: DESTINATION ${package_dir})
install(TARGETS potools_c EXPORT potools-c-targets)
install(EXPORT potools-c-targets NAMESPACE potools:: DESTINATION ${package_dir})
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/potools.pc.in potools.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/potools.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
configure_package_config_file(cmake/potools-config.cmake.in potools-config.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(potools-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/link-dependencies.cmake ${PROJECT_BINARY_DIR}/potools-config.cmake
  ${PROJECT_BINARY_DIR}/potools-config-version.cmake DESTINATION ${package_dir})

# The programs look for the module at ../lib/potools, so this is not CMAKE_INSTALL_LIBDIR.
if(TARGET potools_z3)
  install(TARGETS potools_z3 LIBRARY DESTINATION lib/potools)
endif()

if(POTOOLS_TOOLS)
  foreach(command IN ITEMS po-compile po-decode po-solve po-prove po-smt po-check)
    install(TARGETS ${command})
    install(FILES man/${command}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES tools/completion.bash RENAME ${command}
      DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  endforeach()
  install(FILES man/poc.5 man/scg.5 DESTINATION ${CMAKE_INSTALL_MANDIR}/man5)
  install(FILES README.md CHANGELOG.md TYPE DOC)
  install(FILES LICENSE TYPE DOC RENAME copyright)
  install(DIRECTORY docs testdata examples TYPE DOC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The potools authors")
set(CPACK_PACKAGE_DESCRIPTION "potools finds orders and termination proofs for term rewrite
systems, and models of order constraints, in process or through any SAT or SMT solver.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# The C++ library is static, so linking it takes these. The programs and the C library do not.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libcadical-dev, libexpat1-dev, liblzma-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cadical, z3, graphviz, jq, bash-completion")
include(CPack)
