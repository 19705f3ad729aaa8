install(TARGETS notebar)
install(FILES man/notebar.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES man/notebar-preset.5 man/notebar-score.5 DESTINATION ${CMAKE_INSTALL_MANDIR}/man5)
install(FILES README.md TYPE DOC)
if(NOTEBAR_STATIC_OPENCV AND OPENCV_ARCHIVES_LINK)
  install(FILES /usr/share/doc/libopencv-core-dev/copyright TYPE DOC RENAME copyright.opencv OPTIONAL)
endif()
install(FILES /usr/share/doc/timgm6mb-soundfont/copyright TYPE DOC RENAME copyright.piano OPTIONAL)
install(DIRECTORY docs presets TYPE DOC)
# The program writes these itself, from its own flags, each time it is linked.
install(FILES ${PROJECT_BINARY_DIR}/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME notebar)
# Debian's zsh looks in site-functions under /usr/local, and in vendor-completions under /usr.
install(CODE "
  set(folder site-functions)
  if(CMAKE_INSTALL_PREFIX MATCHES \"(^|/)usr/?$\" AND EXISTS /etc/debian_version)
    set(folder vendor-completions)
  endif()
  file(INSTALL \"${PROJECT_BINARY_DIR}/completion.zsh\" RENAME _notebar
       DESTINATION \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_DATADIR}/zsh/\${folder}\")")

# dpkg-shlibdeps sees only what is linked, so the libraries that are opened on demand are looked up here.
set(depends timgm6mb-soundfont fonts-dejavu-core)
find_program(DPKG_QUERY dpkg-query)
get_property(on_demand GLOBAL PROPERTY NOTEBAR_ON_DEMAND_LIBRARIES)
if(DPKG_QUERY)
  foreach(library IN LISTS on_demand)
    file(REAL_PATH ${library} library)
    get_filename_component(library ${library} NAME)
    execute_process(COMMAND ${DPKG_QUERY} --search */${library} OUTPUT_VARIABLE owner ERROR_QUIET)
    if(owner MATCHES "^([^:]+)")
      set(package ${CMAKE_MATCH_1})
      execute_process(COMMAND ${DPKG_QUERY} --show "--showformat=\${Version}\n" ${package} OUTPUT_VARIABLE version)
      string(REGEX MATCH "^[0-9:.]*[0-9]" version ${version})
      list(APPEND depends "${package} (>= ${version})")
    endif()
  endforeach()
endif()
list(REMOVE_DUPLICATES depends)
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
set(CPACK_NOTEBAR_BUILD ${PROJECT_BINARY_DIR})
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/PackageDependencies.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The notebar project")
set(CPACK_PACKAGE_DESCRIPTION "Reads a photo of magnets on a ruled grid as a bar of music, and makes audio,
MIDI, scores and sheet music of it.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS lilypond)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
