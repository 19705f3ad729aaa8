notebar_stage(live
              SOURCES board_tracker.cpp display.cpp frame_reader_thread.cpp frame_source.cpp hand_cover.cpp
                      loop_controller.cpp player_controls.cpp sequencer.cpp session.cpp slots.cpp steady_reading.cpp
              PUBLIC notebar_play notebar_pipeline PRIVATE notebar_detect notebar_labels)

find_library(OPENCV_VIDEOIO_LIBRARY opencv_videoio)
if(NOTEBAR_LIVE AND OPENCV_VIDEOIO_LIBRARY)
  notebar_module(camera notebar_live OpenCV::shared ${OPENCV_VIDEOIO_LIBRARY})
else()
  message(STATUS "Without OpenCV's videoio (libopencv-videoio-dev): live will have no cameras")
endif()
if(NOTEBAR_LIVE AND avformat_FOUND AND swscale_FOUND)
  notebar_module(video notebar_live OpenCV::shared PkgConfig::avformat PkgConfig::swscale)
endif()
