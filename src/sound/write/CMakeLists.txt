pkg_check_modules(OGG REQUIRED IMPORTED_TARGET ogg)

notebar_stage(write SOURCES audio_writer.cpp ogg_serial.cpp
              PUBLIC notebar_support PRIVATE PkgConfig::SNDFILE PkgConfig::OGG)
