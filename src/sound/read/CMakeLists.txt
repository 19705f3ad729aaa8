pkg_check_modules(MPG123 REQUIRED IMPORTED_TARGET libmpg123)
pkg_check_modules(OGG REQUIRED IMPORTED_TARGET ogg)

notebar_stage(read SOURCES audio_file.cpp mp3_source.cpp ogg_source.cpp sndfile_source.cpp
              PUBLIC notebar_support PRIVATE PkgConfig::SNDFILE PkgConfig::MPG123 PkgConfig::OGG)
if(avformat_FOUND)
  notebar_module(media_sound notebar_read PkgConfig::avformat)
endif()
