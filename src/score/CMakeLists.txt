notebar_stage(score
              SOURCES arrange.cpp bare_warnings.cpp board_text.cpp build_bar.cpp cut_reading.cpp doubt.cpp
                      doubt_json.cpp doubt_words.cpp general_midi.cpp json_fields.cpp
                      key_names.cpp keys.cpp layers.cpp
                      limits.cpp measures.cpp melody.cpp names.cpp note_names.cpp plain_letters.cpp
                      refusals.cpp row_choice.cpp saved_rows.cpp score_reader.cpp score_writer.cpp staff_pitches.cpp
                      tempo_map.cpp timeline.cpp tunefulness.cpp vocabulary.cpp
              PUBLIC notebar_support notebar_json)
notebar_embed(notebar_score vocabulary.txt)
