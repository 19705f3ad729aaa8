find_package(nlohmann_json REQUIRED)

# A program looks for modules beside itself.
file(CREATE_LINK ../modules ${CMAKE_CURRENT_BINARY_DIR}/modules SYMBOLIC)

notebar_stage(test_helpers SOURCES helpers/process.cpp helpers/scratch.cpp helpers/sound.cpp
              PUBLIC notebar_support PRIVATE PkgConfig::SNDFILE)
target_include_directories(notebar_test_helpers PUBLIC .)
target_compile_definitions(notebar_test_helpers PRIVATE NOTEBAR_FIXTURES="${PROJECT_SOURCE_DIR}/fixtures")

# One program for many stages, since each costs a parse of GoogleTest's headers.
notebar_test(stages
  SOURCES layers_test.cpp support/text_test.cpp support/json_test.cpp
          photo/load/load_test.cpp score/arrange_test.cpp score/build_bar_test.cpp score/doubt_test.cpp
          score/layers_test.cpp score/melody_test.cpp score/names_test.cpp
          score/note_names_test.cpp score/saved_rows_test.cpp score/score_json_test.cpp score/staff_pitches_test.cpp
          score/vocabulary_test.cpp
          preset/board_code_test.cpp preset/preset_test.cpp
          sound/render/mixer_test.cpp sound/render/song_renderer_test.cpp sound/write/audio_writer_test.cpp
          jobs/song/inputs_test.cpp jobs/batch/page_test.cpp
  LINK notebar_batch notebar_write notebar_test_helpers)

set(on_every_system support/output_file_test.cpp support/system/system_test.cpp)
notebar_test(system SOURCES ${on_every_system} support/system/${NOTEBAR_SYSTEM}_test.cpp LINK notebar_test_helpers)
notebar_test(portable SOURCES ${on_every_system} support/system/portable_test.cpp
             LINK notebar_portable_system notebar_test_helpers PREFIX Portable.)

find_package(pugixml REQUIRED)
pkg_check_modules(FLUIDSYNTH REQUIRED IMPORTED_TARGET fluidsynth)
notebar_stage(test_film SOURCES jobs/live/film.cpp PUBLIC notebar_test_helpers notebar_load PRIVATE notebar_detect)
notebar_test(music
  SOURCES midi/midi_test.cpp midi/playing_test.cpp score/keys_test.cpp paper/sheet/lilypond_test.cpp
          paper/sheet/musicxml_test.cpp paper/sheet/values_test.cpp
          paper/board/plan_test.cpp jobs/play/screen_test.cpp jobs/live/player_controls_test.cpp
          jobs/live/board_tracker_test.cpp sound/listen/listen_test.cpp sound/sstv/martin_test.cpp
  LINK notebar_midi notebar_sheet notebar_board notebar_live notebar_listen notebar_sstv notebar_test_film
       pugixml::pugixml PkgConfig::FLUIDSYNTH)

notebar_test(reading
  SOURCES photo/warp/boards_test.cpp photo/warp/lattice_test.cpp photo/warp/warp_test.cpp photo/labels/column_test.cpp
          photo/labels/spelling_test.cpp photo/network/network_test.cpp photo/network/convolution_test.cpp
          photo/detect/detect_test.cpp
          photo/overlay/overlay_test.cpp photo/signs/voice_test.cpp photo/warp/staff_trace_test.cpp
  LINK notebar_pipeline notebar_load notebar_detect notebar_labels notebar_overlay notebar_signs notebar_test_helpers
       nlohmann_json::nlohmann_json)

# Slices of the reading check: a floor on exact reads, and a ceiling on misreads without a warning.
set(photos ${PROJECT_SOURCE_DIR}/fixtures/photos)
add_test(NAME Reading.EveryFixtureIsExact COMMAND reading-check ${photos} --min-exact 100)
add_test(NAME Reading.ClassroomFixturesAreExact COMMAND reading-check ${PROJECT_SOURCE_DIR}/fixtures/classroom --min-exact 100)
add_test(NAME Reading.NotationFixturesAreExact COMMAND reading-check ${PROJECT_SOURCE_DIR}/fixtures/notation --min-exact 100)
add_test(NAME Reading.WordFixturesAreExact COMMAND reading-check ${PROJECT_SOURCE_DIR}/fixtures/words --min-exact 100)
set_tests_properties(Reading.EveryFixtureIsExact Reading.ClassroomFixturesAreExact Reading.NotationFixturesAreExact
                     Reading.WordFixturesAreExact PROPERTIES LABELS fixtures)
add_test(NAME Reading.NamedBoardsAreReadOrWarnedOf COMMAND reading-check --meaning 60 --min-exact 78 --max-silent 2)
add_test(NAME Reading.PaintedNotationIsReadOrWarnedOf COMMAND reading-check --notation 40 --min-exact 60 --max-silent 7.5)
add_test(NAME Reading.WorksheetsAreReadOrWarnedOf COMMAND reading-check --worksheets 60 --min-exact 65 --max-silent 4)
add_test(NAME Reading.RoomsAreRefusedOrWarnedOf COMMAND reading-check --rooms 30 --min-exact 75 --max-silent 0)
add_test(NAME Reading.AlteredFixturesStayExact COMMAND reading-check ${photos} --altered 180 --min-exact 97 --max-silent 0)
add_test(NAME Reading.PaintedBoardsAreReadOrWarnedOf COMMAND reading-check --painted 100 --min-exact 80 --max-silent 1)

notebar_test(cli
  SOURCES cli/batch_test.cpp cli/correction_test.cpp cli/detect_test.cpp cli/everyday_test.cpp
          cli/identity_test.cpp cli/listen_test.cpp cli/meaning_test.cpp cli/print_test.cpp cli/render_test.cpp cli/staff_test.cpp
          cli/together_test.cpp
  LINK notebar_test_film nlohmann_json::nlohmann_json)
target_compile_definitions(cli_test PRIVATE NOTEBAR_PROGRAM="$<TARGET_FILE:notebar>" NOTEBAR_BUILD="${PROJECT_BINARY_DIR}")
add_dependencies(cli_test notebar)
if(TARGET notebar-speaker AND TARGET notebar-video)
  target_sources(cli_test PRIVATE cli/phone_test.cpp cli/play_test.cpp cli/pseudo_terminal.cpp)
endif()

# The page in a real browser, and the server behind it.
if(TARGET notebar-http)
  foreach(name batch_page served_page playing tapping server)
    add_test(NAME Page.${name}
             COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/page/${name}_test.py)
    set_tests_properties(Page.${name} PROPERTIES ENVIRONMENT NOTEBAR=$<TARGET_FILE:notebar>)
  endforeach()
endif()

# Compiles each header by itself, since a unity build hides a missing include. `./dev lint` builds it.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*.h ${PROJECT_SOURCE_DIR}/tests/*.h
     ${PROJECT_SOURCE_DIR}/tools/*.h)
if(NOT avformat_FOUND)
  list(FILTER headers EXCLUDE REGEX "support/(ffmpeg|media_file).h$")
endif()
if(NOT httplib_FOUND)
  list(FILTER headers EXCLUDE REGEX "serve/bounded_server.h$")
endif()
add_library(lone-headers OBJECT EXCLUDE_FROM_ALL)
foreach(header IN LISTS headers)
  file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${header})
  file(CONFIGURE OUTPUT lone/${name}.cpp CONTENT "#include \"${header}\"\n")
  target_sources(lone-headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/lone/${name}.cpp)
endforeach()
set_target_properties(lone-headers PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(lone-headers PRIVATE . ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(lone-headers PRIVATE OpenCV::shared)
target_compile_definitions(lone-headers PRIVATE NOTEBAR_PROGRAM="")
target_compile_options(lone-headers PRIVATE -O0)

add_subdirectory(bench)
add_subdirectory(fuzz)
