find_package(nlohmann_json 3.9 REQUIRED)
notebar_stage(serve
              SOURCES access.cpp bar_edits.cpp choices.cpp downloads.cpp editor.cpp rereading.cpp results.cpp serve.cpp
                      site.cpp upload.cpp
              PUBLIC notebar_batch PRIVATE notebar_midi notebar_sheet nlohmann_json::nlohmann_json)
notebar_embed_texts(notebar_serve live_files
                    page/live.css page/server.js page/editing.js page/corners.js page/song.js page/uploads.js page/live.js)
# It only waits for the stages, which are optimised.

notebar_module(qr notebar_serve PkgConfig::zxing)
pkg_check_modules(httplib IMPORTED_TARGET cpp-httplib)
if(httplib_FOUND)
  notebar_module(http notebar_serve PkgConfig::httplib notebar_system)
else()
  message(STATUS "Without cpp-httplib (libcpp-httplib-dev): serve will not work")
endif()
