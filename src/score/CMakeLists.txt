notebar_stage(score SOURCES general_midi.cpp names.cpp PUBLIC notebar_support)
