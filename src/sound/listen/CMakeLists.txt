notebar_stage(listen
              SOURCES attacks.cpp band_filter.cpp listen.cpp notes.cpp novelty.cpp pitch_finder.cpp recording.cpp
                      stretches.cpp transcribe.cpp
              PUBLIC notebar_read notebar_score PRIVATE OpenCV::imgproc)
