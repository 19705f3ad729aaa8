notebar_stage(paint
  SOURCES paint/alphabet.cpp paint/board.cpp paint/camera.cpp paint/canvas.cpp paint/cover.cpp paint/filler.cpp
          paint/footprint.cpp paint/furniture.cpp paint/legibility.cpp
          paint/lighting.cpp paint/look_alikes.cpp paint/marks.cpp paint/piece.cpp paint/piece_box.cpp paint/ruling.cpp
          paint/row_names.cpp paint/surface.cpp paint/surround.cpp paint/worksheet.cpp
  PUBLIC notebar_load notebar_warp notebar_score)
pkg_check_modules(freetype REQUIRED IMPORTED_TARGET freetype2)
notebar_stage(paint_notation
  SOURCES paint/engraver.cpp paint/music_font.cpp paint/notation.cpp paint/sign_pen.cpp paint/tune.cpp
  PUBLIC notebar_paint PRIVATE PkgConfig::freetype)
target_include_directories(notebar_paint PUBLIC .)
target_compile_options(notebar_paint PRIVATE -fno-math-errno)

add_executable(paint-samples train/closeup_samples.cpp train/fonts.cpp train/grid_samples.cpp train/label_ink.cpp
               train/label_samples.cpp train/label_setting.cpp train/label_text.cpp
               train/magnet_samples.cpp train/magnet_scene.cpp train/paint_samples.cpp train/sample_file.cpp
               train/sign_samples.cpp train/supplies.cpp train/view.cpp)
target_link_libraries(paint-samples PRIVATE notebar_paint_notation notebar_detect notebar_network PkgConfig::freetype)

find_package(nlohmann_json REQUIRED)
add_executable(reading-check check/alter.cpp check/calibration.cpp check/cases.cpp check/judge.cpp check/main.cpp
               check/notation_case.cpp check/table.cpp)
target_link_libraries(reading-check PRIVATE notebar_paint_notation notebar_pipeline notebar_overlay nlohmann_json::nlohmann_json)

foreach(tool paint-samples reading-check)
  notebar_compile_options(${tool})
  set_target_properties(${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
