pkg_check_modules(MPG123 REQUIRED IMPORTED_TARGET libmpg123)

notebar_stage(read SOURCES audio_file.cpp PUBLIC notebar_support PRIVATE PkgConfig::SNDFILE PkgConfig::MPG123)
if(avformat_FOUND)
  notebar_module(media_sound notebar_read PkgConfig::avformat)
endif()
