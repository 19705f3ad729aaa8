notebar_stage(live SOURCES conductor.cpp cover.cpp desk.cpp display.cpp frame_source.cpp lookout.cpp sequencer.cpp
                           session.cpp slots.cpp steady_reading.cpp watcher.cpp
              PUBLIC notebar_play notebar_preset notebar_warp PRIVATE notebar_detect notebar_load notebar_modules)
