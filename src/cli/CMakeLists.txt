find_package(CLI11 2.1 REQUIRED)

# What every command uses.
notebar_stage(cli SOURCES console.cpp flags.cpp old_files.cpp program.cpp song_flags.cpp
              PUBLIC CLI11::CLI11 notebar_song PRIVATE notebar_write)

add_executable(notebar main.cpp completion.cpp detect.cpp presets.cpp render.cpp)
notebar_compile_options(notebar)
target_link_libraries(notebar PRIVATE notebar_cli notebar_midi notebar_write)
target_compile_definitions(notebar PRIVATE NOTEBAR_VERSION="${PROJECT_VERSION}")
if(NOTEBAR_CORE_ONLY)
  target_sources(notebar PRIVATE unbuilt.cpp)
  target_compile_definitions(notebar PRIVATE NOTEBAR_CORE_ONLY)
else()
  target_sources(notebar PRIVATE batch.cpp listen.cpp progress.cpp)
  target_link_libraries(notebar PRIVATE notebar_batch notebar_listen)
endif()

if(EMSCRIPTEN)
  target_sources(notebar PRIVATE unbuilt.cpp)
  notebar_webassembly(notebar -sENVIRONMENT=node -sNODERAWFS -sEXIT_RUNTIME
                      --post-js=${PROJECT_SOURCE_DIR}/src/web/node/take_files.js)
  return()
endif()

if(NOT NOTEBAR_CORE_ONLY)
  target_sources(notebar PRIVATE board.cpp live.cpp page_flags.cpp play.cpp serve.cpp sheet.cpp sstv.cpp)
  target_link_libraries(notebar PRIVATE notebar_board notebar_live notebar_play notebar_serve notebar_sheet notebar_sstv)
endif()
add_dependencies(notebar baked-notes)
set_target_properties(notebar PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

foreach(shell bash zsh)
  add_custom_command(TARGET notebar POST_BUILD
                     COMMAND notebar completion ${shell} > ${PROJECT_BINARY_DIR}/completion.${shell} VERBATIM)
endforeach()
