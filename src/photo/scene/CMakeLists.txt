notebar_stage(scene SOURCES scene.cpp way_up.cpp PUBLIC notebar_warp PRIVATE notebar_code notebar_labels)
