# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/abduce)
install(TARGETS abduce_library abduce_procedures abduce_parser abduce_traces abduce_engine EXPORT abduce-targets)
install(EXPORT abduce-targets NAMESPACE abduce:: DESTINATION ${package_folder})
write_basic_package_version_file(abduce-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/abduce-config.cmake cmake/linked-libraries.cmake ${PROJECT_BINARY_DIR}/abduce-config-version.cmake
        DESTINATION ${package_folder})
install(DIRECTORY library/include/ TYPE INCLUDE)

if(ABDUCE_COMMAND)
  install(TARGETS abduce_command)
  install(FILES docs/abduce.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES cli/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME abduce)
endif()
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/abduce)
install(DIRECTORY docs TYPE DOC PATTERN abduce.1 EXCLUDE)
install(FILES README.md TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The abduce maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Answers queries to logic programs by the textbook proof procedures, and draws the search.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Graphviz draws pictures; the others are for programs that link the library.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "graphviz, fonts-dejavu-core, libcadical-dev, libfmt-dev, libgmp-dev, libisl-dev, libspdlog-dev, libutf8proc-dev")
include(CPack)
