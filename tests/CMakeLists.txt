find_package(nlohmann_json REQUIRED)

notebar_stage(test_helpers SOURCES helpers/process.cpp helpers/scratch.cpp helpers/sound.cpp
              PUBLIC notebar_support PRIVATE PkgConfig::SNDFILE)
target_include_directories(notebar_test_helpers PUBLIC .)
target_compile_definitions(notebar_test_helpers PRIVATE NOTEBAR_FIXTURES="${PROJECT_SOURCE_DIR}/fixtures")

# One program for many stages, since each costs a parse of GoogleTest's headers.
notebar_test(stages
  SOURCES support/output_file_test.cpp support/text_test.cpp json/json_test.cpp load/load_test.cpp
          score/arrange_test.cpp score/build_bar_test.cpp score/names_test.cpp score/score_json_test.cpp
          preset/preset_test.cpp render/mixer_test.cpp render/song_renderer_test.cpp write/audio_writer_test.cpp
          song/inputs_test.cpp batch/page_test.cpp
  LINK notebar_batch notebar_write notebar_test_helpers)

notebar_test(cli
  SOURCES cli/batch_test.cpp cli/detect_test.cpp cli/render_test.cpp
  LINK notebar_test_helpers nlohmann_json::nlohmann_json)
target_compile_definitions(cli_test PRIVATE NOTEBAR_PROGRAM="$<TARGET_FILE:notebar>" NOTEBAR_BUILD="${PROJECT_BINARY_DIR}")
add_dependencies(cli_test notebar)

add_subdirectory(bench)
add_subdirectory(fuzz)
