find_package(JPEG REQUIRED)
find_package(PNG REQUIRED)
pkg_check_modules(EXIF REQUIRED IMPORTED_TARGET libexif)

notebar_stage(load
              SOURCES bmp.cpp chunks.cpp comment.cpp exif.cpp hdr.cpp heic_tiles.cpp heif.cpp heif_container.cpp
                      identity.cpp image_format.cpp jpeg.cpp jpeg_bands.cpp jpeg_dc_store.cpp load.cpp png.cpp
                      reducer.cpp stack.cpp tiff.cpp webp.cpp
              PUBLIC OpenCV::imgproc notebar_support PRIVATE JPEG::JPEG PNG::PNG ZLIB::ZLIB PkgConfig::EXIF)
notebar_load_on_demand(notebar_load HEIF libheif>=1.13)
notebar_load_on_demand(notebar_load WEBP libwebpdemux)
notebar_load_on_demand(notebar_load TIFF libtiff-4>=4.5)
if(pixbuf_FOUND)
  notebar_module(bmp notebar_load PkgConfig::pixbuf)
endif()
if(poppler_FOUND)
  notebar_module(pdf notebar_load PkgConfig::poppler)
endif()
if(avcodec_FOUND)
  notebar_module(hevc notebar_load PkgConfig::avcodec)
endif()
