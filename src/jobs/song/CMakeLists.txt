notebar_stage(song SOURCES folder.cpp inputs.cpp layer_inputs.cpp overlays.cpp own_pictures.cpp saved_scores.cpp
              song.cpp stacks.cpp twins.cpp
              PUBLIC notebar_pipeline PRIVATE notebar_midi notebar_overlay)
