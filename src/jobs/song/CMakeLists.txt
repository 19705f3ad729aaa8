notebar_stage(song SOURCES folder.cpp inputs.cpp overlays.cpp song.cpp
              PUBLIC notebar_pipeline PRIVATE notebar_midi notebar_overlay)
