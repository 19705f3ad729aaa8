# notebar_embed(TARGET FILE) lets TARGET's sources include "FILE.inc", which is a std::string_view of the file's bytes.
function(notebar_embed target file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(SIZE ${CMAKE_CURRENT_SOURCE_DIR}/${file} size)
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(CONFIGURE OUTPUT ${file}.inc CONTENT "std::string_view(\"@bytes@\", @size@)\n" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()
