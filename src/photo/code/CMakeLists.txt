notebar_stage(code SOURCES code.cpp PUBLIC OpenCV::imgproc PRIVATE notebar_support)

notebar_module(decoder notebar_code PkgConfig::zxing)
