notebar_stage(sheet
              SOURCES clefs.cpp drum_heads.cpp engrave.cpp lilypond.cpp lilypond_voice.cpp musicxml.cpp parts.cpp sheet.cpp
                      values.cpp voices.cpp written_time.cpp
              PUBLIC notebar_pages notebar_score)
