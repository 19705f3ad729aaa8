notebar_stage(score
              SOURCES arrange.cpp board_text.cpp build_bar.cpp cut_reading.cpp general_midi.cpp json_fields.cpp
                      limits.cpp measures.cpp names.cpp note_names.cpp row_choice.cpp score_reader.cpp score_writer.cpp
                      timeline.cpp
              PUBLIC notebar_support notebar_json)
