notebar_stage(play SOURCES play.cpp playback.cpp screen.cpp take.cpp terminal.cpp
              PUBLIC notebar_render notebar_write Threads::Threads)

pkg_check_modules(sdl2 IMPORTED_TARGET sdl2)
if(NOTEBAR_LIVE AND sdl2_FOUND)
  notebar_module(speaker notebar_play PkgConfig::sdl2)
else()
  message(STATUS "Without SDL2 (libsdl2-dev): play and live will have no speakers")
endif()
