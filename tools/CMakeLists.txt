notebar_stage(paint
  SOURCES paint/canvas.cpp paint/marks.cpp paint/piece.cpp paint/surface.cpp paint/lighting.cpp paint/board.cpp
          paint/camera.cpp
  PUBLIC notebar_load)
target_include_directories(notebar_paint PUBLIC .)
target_compile_options(notebar_paint PRIVATE -fno-math-errno)

add_executable(paint-samples train/paint_samples.cpp)
target_link_libraries(paint-samples PRIVATE notebar_paint)

find_package(nlohmann_json REQUIRED)
add_executable(reading-check check/cases.cpp check/alter.cpp check/judge.cpp check/main.cpp)
target_link_libraries(reading-check PRIVATE notebar_paint notebar_detect notebar_overlay nlohmann_json::nlohmann_json)

foreach(tool paint-samples reading-check)
  notebar_compile_options(${tool})
  target_compile_options(${tool} PRIVATE -O1)
  set_target_properties(${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
