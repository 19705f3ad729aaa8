notebar_stage(midi SOURCES midi_file.cpp performance.cpp read_midi.cpp write_midi.cpp
              PUBLIC notebar_score PRIVATE notebar_support)
