notebar_stage(play SOURCES play.cpp playback.cpp screen.cpp take.cpp terminal.cpp
              PUBLIC notebar_render notebar_write Threads::Threads PRIVATE notebar_modules)
