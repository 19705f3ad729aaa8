# CPack runs this once everything is built. What render, batch and detect link is required, and what only the other
# modules link is recommended. CPack's own call of dpkg-shlibdeps would require it all.
file(GLOB required ${CPACK_NOTEBAR_BUILD}/notebar ${CPACK_NOTEBAR_BUILD}/modules/notebar-decoder.so
     ${CPACK_NOTEBAR_BUILD}/modules/notebar-bmp.so)
file(GLOB optional ${CPACK_NOTEBAR_BUILD}/modules/*.so)
list(REMOVE_ITEM optional ${required})
file(WRITE ${CPACK_NOTEBAR_BUILD}/shlibdeps/debian/control "")
execute_process(COMMAND dpkg-shlibdeps -O -dDepends ${required} -dRecommends ${optional}
                WORKING_DIRECTORY ${CPACK_NOTEBAR_BUILD}/shlibdeps OUTPUT_VARIABLE found ERROR_QUIET
                COMMAND_ERROR_IS_FATAL ANY)
foreach(field Depends Recommends)
  string(TOUPPER ${field} name)
  if(found MATCHES "shlibs:${field}=([^\n]+)")
    string(APPEND CPACK_DEBIAN_PACKAGE_${name} ", ${CMAKE_MATCH_1}")
  endif()
endforeach()
