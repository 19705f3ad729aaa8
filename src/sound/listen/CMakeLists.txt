notebar_stage(listen
              SOURCES attacks.cpp band_filter.cpp beat.cpp drafts.cpp listen.cpp note_model.cpp novelty.cpp
                      pitch_finder.cpp pitch_line.cpp recording.cpp starts.cpp stretches.cpp transcribe.cpp tuning.cpp
              PUBLIC notebar_read notebar_score PRIVATE OpenCV::imgproc)
