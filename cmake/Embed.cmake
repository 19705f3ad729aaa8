# notebar_embed(TARGET FILE) lets TARGET's sources include "FILE.inc", which is a std::string_view of the file's bytes.
function(notebar_embed target file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(SIZE ${CMAKE_CURRENT_SOURCE_DIR}/${file} size)
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(CONFIGURE OUTPUT ${file}.inc CONTENT "std::string_view(\"@bytes@\", @size@)\n" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

# notebar_embed_texts(TARGET NAMESPACE FILE...) lets TARGET's sources include "NAMESPACE.inc", which has a std::string_view
# of each file: NAMESPACE::page_css for page/page.css.
function(notebar_embed_texts target namespace)
  set(constants "")
  foreach(file IN LISTS ARGN)
    notebar_embed(${target} ${file})
    get_filename_component(name ${file} NAME)
    string(MAKE_C_IDENTIFIER ${name} name)
    string(APPEND constants "constexpr std::string_view ${name} =\n#include \"${file}.inc\"\n;\n")
  endforeach()
  file(CONFIGURE OUTPUT ${namespace}.inc CONTENT "namespace ${namespace} {\n@constants@}\n" @ONLY)
endfunction()
