notebar_stage(scene SOURCES scene.cpp way_up.cpp written_staves.cpp PUBLIC notebar_warp PRIVATE notebar_code notebar_labels notebar_signs)
