include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cylperm)
install(TARGETS cylperm cylperm_core EXPORT cylpermTargets)
install(EXPORT cylpermTargets NAMESPACE cylperm:: DESTINATION ${package_folder})
include(${CMAKE_CURRENT_LIST_DIR}/InstallHeaders.cmake)
write_basic_package_version_file(cylpermConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES scripts/cmake/cylpermConfig.cmake scripts/cmake/Dependencies.cmake
              ${PROJECT_BINARY_DIR}/cylpermConfigVersion.cmake DESTINATION ${package_folder})

if(CYLPERM_BUILD_TOOL)
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH lib_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(cylperm_tool PROPERTIES INSTALL_RPATH $ORIGIN/${lib_from_bin})
  endif()
  install(TARGETS cylperm_tool)
endif()
install(DIRECTORY reference-data/ DESTINATION ${CMAKE_INSTALL_DATADIR}/cylperm)
install(FILES README.md LICENSE TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE PATTERN .pytest_cache EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cylperm project")
set(CPACK_PACKAGE_DESCRIPTION
    "Lattice sums and effective tensors to any number of digits, reference tables, and
regression checks of other solvers: a command-line tool and a C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# The tool's shared libraries are found by dpkg-shlibdeps; these serve the headers and the archive.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# No Boost is named: on Debian 12, apt would remove the default one, and SciPy with it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, libgmp-dev, libmpfr-dev, libmpfi-dev")
include(CPack)
