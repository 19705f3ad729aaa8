notebar_stage(detect SOURCES detect.cpp PUBLIC notebar_warp PRIVATE notebar_support)
