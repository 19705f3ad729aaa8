notebar_stage(sstv SOURCES martin.cpp PUBLIC OpenCV::imgproc)
