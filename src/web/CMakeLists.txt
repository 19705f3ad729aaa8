# All but the two programs is plain C++, which the native build compiles for the tests and the lint.
if(EMSCRIPTEN OR BUILD_TESTING)
  find_package(nlohmann_json 3.9 REQUIRED)
  notebar_stage(web SOURCES camera_board.cpp class_zip.cpp device.cpp
                PUBLIC notebar_live notebar_serve nlohmann_json::nlohmann_json)
  notebar_load_on_demand(notebar_web ZIP libzip)
endif()

if(EMSCRIPTEN)
  add_executable(device device_main.cpp)
  notebar_compile_options(device)
  target_link_libraries(device PRIVATE notebar_web)
  notebar_webassembly(device --no-entry -sENVIRONMENT=worker -sFORCE_FILESYSTEM -sEXPORTED_FUNCTIONS=_notebar_answer)
elseif(BUILD_TESTING)
  add_library(notebar_web_lint OBJECT EXCLUDE_FROM_ALL device_main.cpp ../support/all_linked.cpp borrowed/decoder.cpp)
  notebar_compile_options(notebar_web_lint)
  target_link_libraries(notebar_web_lint PRIVATE notebar_web)
endif()
