notebar_stage(labels SOURCES column.cpp label_view.cpp labels.cpp PUBLIC notebar_warp notebar_score)
notebar_embed(notebar_labels labels.weights)
