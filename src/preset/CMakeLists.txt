# In the order that `notebar presets` lists them.
foreach(name default pentatonic chromatic drums band rhythm treble bass classic)
  set(file ${PROJECT_SOURCE_DIR}/presets/${name}.json)
  file(READ ${file} json)
  string(APPEND SHIPPED_PRESETS "        {\"${name}\", R\"json(${json})json\"},\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endforeach()
configure_file(shipped.cpp.in shipped.cpp @ONLY)

notebar_stage(preset SOURCES board_code.cpp preset_reader.cpp preset_writer.cpp ${CMAKE_CURRENT_BINARY_DIR}/shipped.cpp
              PUBLIC notebar_score)
