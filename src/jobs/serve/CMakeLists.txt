find_package(nlohmann_json 3.9 REQUIRED)
notebar_stage(serve
              SOURCES access.cpp bar_edits.cpp choices.cpp downloads.cpp editor.cpp journal.cpp kept_address.cpp
                      page_state.cpp put_away.cpp rereading.cpp results.cpp serve.cpp site.cpp sounding.cpp upload.cpp
              PUBLIC notebar_batch PRIVATE notebar_midi notebar_sheet nlohmann_json::nlohmann_json)
notebar_embed_texts(notebar_serve live_files
                    page/live.css page/server.js page/synth.js page/looper.js page/tapping.js page/editing.js
                    page/corners.js page/sound.js page/song.js page/stage.js page/uploads.js page/live.js page/served.js)
notebar_module(qr notebar_serve PkgConfig::zxing)
if(httplib_FOUND)
  notebar_module(http notebar_serve PkgConfig::httplib notebar_system)
  target_compile_options(notebar-http PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-inconsistent-missing-override>)
else()
  message(STATUS "Without cpp-httplib (libcpp-httplib-dev): serve will not work")
endif()
