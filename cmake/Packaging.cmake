# Installation, find_package(etagap), man pages and the Debian package.
include(CMakePackageConfigHelpers)

install(TARGETS ${libraries} EXPORT etagap)
foreach(header IN LISTS headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/etagap/${folder}")
endforeach()
install(DIRECTORY "${released_root}/etagap" TYPE INCLUDE)

set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/etagap")
configure_file(cmake/etagapConfig.cmake.in etagapConfig.cmake @ONLY)
write_basic_package_version_file(etagapConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT etagap NAMESPACE etagap:: FILE etagapTargets.cmake DESTINATION "${config_folder}")
install(FILES cmake/Dependencies.cmake "${PROJECT_BINARY_DIR}/etagapConfig.cmake"
              "${PROJECT_BINARY_DIR}/etagapConfigVersion.cmake" DESTINATION "${config_folder}")

foreach(program IN ITEMS etagap etagap-verify)
  if(TARGET ${program})
    install(TARGETS ${program})
    # The program writes its page from its own options, so that the two cannot disagree.
    install(CODE "execute_process(COMMAND \"$<TARGET_FILE:${program}>\" --man-page
      OUTPUT_FILE \"${PROJECT_BINARY_DIR}/${program}.1\" COMMAND_ERROR_IS_FATAL ANY)")
    install(FILES "${PROJECT_BINARY_DIR}/${program}.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  endif()
endforeach()

# There only once scripts/prove has built it.
install(PROGRAMS "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/etagap-coq" TYPE BIN OPTIONAL)
install(CODE "if(EXISTS \"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/etagap-coq\")
  get_filename_component(man \"${CMAKE_INSTALL_MANDIR}\" ABSOLUTE BASE_DIR \"\${CMAKE_INSTALL_PREFIX}/\")
  file(INSTALL \"${PROJECT_SOURCE_DIR}/proofs/engine/etagap-coq.1\" DESTINATION \"\${man}/man1\")
endif()")

install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples proofs certs TYPE DOC FILES_MATCHING
        REGEX "\\.(md|svg|toml|csv|json|geojson|smt2|v|ml)$|examples/library/")

set(CPACK_GENERATOR DEB)
# Debian wants a name and an address. This is the address on the project's commits.
set(CPACK_PACKAGE_CONTACT "The etagap maintainers <maintainers@users.noreply.etagap.example>"
    CACHE STRING "The Debian package's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Encloses the minimal gap between two flights' ETAs under the NMAC and RSS\nrules, and writes certificates that a separate program checks.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# git is for check --against; the rest are for programs that link the libraries.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "git, pkgconf, libgmp-dev, libmpfr-dev, libz3-dev, libfmt-dev, libtomlplusplus-dev, libcsv-dev, libssl-dev")
set(CPACK_SOURCE_GENERATOR "")
include(CPack)
