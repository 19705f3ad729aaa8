find_package(JPEG REQUIRED)
find_package(PNG REQUIRED)
pkg_check_modules(EXIF REQUIRED IMPORTED_TARGET libexif)

notebar_stage(load SOURCES exif.cpp image_format.cpp jpeg.cpp load.cpp png.cpp reducer.cpp
              PUBLIC OpenCV::imgproc notebar_support PRIVATE JPEG::JPEG PNG::PNG PkgConfig::EXIF)
