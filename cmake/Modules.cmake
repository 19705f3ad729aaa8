# Plug-ins: see src/support/module.h.
option(NOTEBAR_LIVE "Build the modules for speakers and cameras, where their libraries are installed" ON)
set(NOTEBAR_MODULE_FOLDER lib/notebar)

# The rest builds without any of these.
pkg_check_modules(pangocairo IMPORTED_TARGET pangocairo)
pkg_check_modules(httplib IMPORTED_TARGET cpp-httplib)
pkg_check_modules(pixbuf IMPORTED_TARGET gdk-pixbuf-2.0)
pkg_check_modules(poppler IMPORTED_TARGET poppler-cpp)
pkg_check_modules(avcodec IMPORTED_TARGET libavcodec>=59.24 libavutil)
pkg_check_modules(avformat IMPORTED_TARGET libavformat libavcodec>=59.24 libavutil)
pkg_check_modules(swscale IMPORTED_TARGET libswscale)
if(NOT avformat_FOUND)
  message(STATUS "Without FFmpeg (libavformat-dev, libswscale-dev): no videos, no .m4a recordings, and slower HEIC")
endif()

# notebar_module(NAME USER libs...) builds NAME_module.cpp into modules/notebar-NAME.so, along with the target USER.
function(notebar_module name user)
  if(EMSCRIPTEN)
    return()
  endif()
  add_library(notebar-${name} MODULE ${name}_module.cpp)
  notebar_compile_options(notebar-${name})
  set_target_properties(notebar-${name} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/modules)
  target_link_libraries(notebar-${name} PRIVATE ${ARGN})
  add_dependencies(${user} notebar-${name})
  install(TARGETS notebar-${name} LIBRARY DESTINATION ${NOTEBAR_MODULE_FOLDER})
endfunction()
