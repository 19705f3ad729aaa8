notebar_stage(labels SOURCES candidates.cpp column.cpp label_network.cpp labels.cpp margin.cpp pose.cpp spelling.cpp
              PUBLIC notebar_warp notebar_score PRIVATE notebar_detect)
notebar_embed(notebar_labels labels.weights)
