notebar_stage(overlay SOURCES overlay.cpp PUBLIC OpenCV::imgproc PRIVATE notebar_score)
