notebar_stage(timeline SOURCES measures.cpp timeline.cpp PUBLIC notebar_score)
