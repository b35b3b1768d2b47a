# What `cmake --install` and the packages hold.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/kiwicheck)
install(TARGETS kiwicheck kiwicorpus)
install(TARGETS kiwicheck_library EXPORT kiwicheck INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(TARGET kiwimutator)
  install(TARGETS kiwimutator EXPORT kiwicheck INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY fuzz/mutator/public/ TYPE INCLUDE)
  install(DIRECTORY corpus/seeds/guidance corpus/seeds/pattern corpus/seeds/parcel
    corpus/seeds/release DESTINATION ${CMAKE_INSTALL_DATADIR}/kiwicheck/seeds)
  install(FILES fuzz/dictionaries/kiwi.dict DESTINATION ${CMAKE_INSTALL_DATADIR}/kiwicheck)
endif()
install(DIRECTORY validator/library/public/ TYPE INCLUDE)
install(EXPORT kiwicheck NAMESPACE kiwicheck:: FILE kiwicheckConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(kiwicheckConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/kiwicheckConfigVersion.cmake DESTINATION ${package_dir})

install(FILES docs/kiwicheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES validator/cli/completion.bash RENAME kiwicheck
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES docs/report.schema.json docs/show.schema.json docs/stats.schema.json
  DESTINATION ${CMAKE_INSTALL_DATADIR}/kiwicheck)
install(FILES README.md .cmake/copyright TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN kiwicheck.1 EXCLUDE)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The kiwicheck project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Decodes the signposts and junction pictures of a KIWI car navigation map,\nand reports each broken rule at its byte.")
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# Packages take what has been built, and do not build the tests first.
set(CMAKE_SKIP_INSTALL_ALL_DEPENDENCY ON)
include(CPack)
