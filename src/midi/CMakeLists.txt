notebar_stage(midi
              SOURCES beat_grid.cpp conductor.cpp midi_file.cpp performance.cpp read_midi.cpp tracks.cpp write_midi.cpp
                      written_lengths.cpp
              PUBLIC notebar_score)
