notebar_stage(sheet SOURCES drum_heads.cpp engrave.cpp key.cpp lilypond.cpp musicxml.cpp rhythm.cpp sheet.cpp
              PUBLIC notebar_pages notebar_score)
