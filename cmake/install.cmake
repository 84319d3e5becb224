# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/iruka")
install(TARGETS iruka_program)
install(TARGETS iruka EXPORT iruka-targets)
install(EXPORT iruka-targets NAMESPACE iruka:: DESTINATION "${config_folder}")
install(DIRECTORY include/iruka TYPE INCLUDE)
write_basic_package_version_file(iruka-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/iruka-config.cmake "${PROJECT_BINARY_DIR}/iruka-config-version.cmake"
        DESTINATION "${config_folder}")

install(DIRECTORY docs examples TYPE DOC PATTERN results EXCLUDE)
install(FILES README.md CONTRIBUTING.md CITATION.cff TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

# The program writes its own man page and completion, from the declarations of its options.
install(CODE "
  execute_process(COMMAND \"$<TARGET_FILE:iruka_program>\" --man COMMAND gzip -9n
                  OUTPUT_FILE \"${PROJECT_BINARY_DIR}/iruka.1.gz\" COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND \"$<TARGET_FILE:iruka_program>\" --completion
                  OUTPUT_FILE \"${PROJECT_BINARY_DIR}/iruka.bash\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES "${PROJECT_BINARY_DIR}/iruka.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${PROJECT_BINARY_DIR}/iruka.bash" RENAME iruka
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The iruka developers")
set(CPACK_PACKAGE_DESCRIPTION "iruka takes survey data to abundance, trend, potential biological removal and
extinction risk, and carries the uncertainty through. This package has the
program, the static C++ library and the examples.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only for linking against the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, libgeographiclib-dev, libnlopt-dev, libpugixml-dev, libssl-dev, \
libutf8proc-dev, libzip-dev, pkg-config")
include(CPack)
