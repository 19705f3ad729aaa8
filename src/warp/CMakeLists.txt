notebar_stage(warp SOURCES warp.cpp PUBLIC OpenCV::imgproc PRIVATE notebar_support)
