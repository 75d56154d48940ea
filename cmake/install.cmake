# Installing: the program with a link for each language, the library with its CMake package, and a .deb of it all.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS quintet)
install(FILES docs/quintet.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
foreach(name IN LISTS QUINTET_LANGUAGES)
  file(CREATE_LINK quintet ${PROJECT_BINARY_DIR}/${name} SYMBOLIC)
  file(CREATE_LINK quintet.1 ${PROJECT_BINARY_DIR}/links/${name}.1 SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/${name} TYPE BIN)
  install(FILES ${PROJECT_BINARY_DIR}/links/${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

set(share ${CMAKE_INSTALL_DATAROOTDIR})
install(FILES editors/completions/quintet.bash DESTINATION ${share}/bash-completion/completions RENAME quintet)
install(FILES editors/completions/_quintet DESTINATION ${share}/zsh/vendor-completions)
install(FILES editors/completions/quintet.fish DESTINATION ${share}/fish/vendor_completions.d)

string(TOLOWER ${PROJECT_NAME} package)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/${package} RENAME copyright)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/${package} FILES_MATCHING PATTERN *.md PATTERN *.png)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Quintet)
install(TARGETS libquintet EXPORT QuintetTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/quintet TYPE INCLUDE)
install(EXPORT QuintetTargets NAMESPACE Quintet:: DESTINATION ${package_folder})

get_property(find_calls GLOBAL PROPERTY QUINTET_FIND_CALLS)
configure_file(cmake/QuintetConfig.cmake.in QuintetConfig.cmake @ONLY)
write_basic_package_version_file(QuintetConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/find.cmake ${PROJECT_BINARY_DIR}/QuintetConfig.cmake ${PROJECT_BINARY_DIR}/QuintetConfigVersion.cmake
  DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME ${package})
set(CPACK_PACKAGE_CONTACT "The Quintet authors")
set(CPACK_PACKAGE_DESCRIPTION "Runs Lavendeux, Mewlix, Cordy, LowScript and YREA SLS, and embeds in C++ programs.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# libcurl is loaded on first use, where dpkg-shlibdeps can't see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libcurl4, ca-certificates")
# Only embedders need the first, and only programs with a window the rest.
get_property(packages GLOBAL PROPERTY QUINTET_FOUND_PACKAGES)
list(APPEND packages libsdl2-2.0-0 libsdl2-image-2.0-0 libsdl2-mixer-2.0-0 libsdl2-ttf-2.0-0 fonts-dejavu-core)
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
include(CPack)
