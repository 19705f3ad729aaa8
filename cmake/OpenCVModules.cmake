# Debian ships OpenCV's own CMake files only with libopencv-dev, which pulls in every module. Find the two in use.
find_path(OPENCV_INCLUDE_DIR opencv2/core.hpp PATH_SUFFIXES opencv4 REQUIRED)
find_library(OPENCV_CORE_LIBRARY opencv_core REQUIRED)
find_library(OPENCV_IMGPROC_LIBRARY opencv_imgproc REQUIRED)

add_library(OpenCV::shared INTERFACE IMPORTED)
target_include_directories(OpenCV::shared INTERFACE ${OPENCV_INCLUDE_DIR})
target_link_libraries(OpenCV::shared INTERFACE ${OPENCV_IMGPROC_LIBRARY} ${OPENCV_CORE_LIBRARY})

# Programs take what they use from OpenCV's archives where that works, since they then start in half the time.
option(NOTEBAR_STATIC_OPENCV "Link OpenCV's archives, if they are installed and need no more than TBB and zlib" ON)
find_library(OPENCV_CORE_ARCHIVE libopencv_core.a)
find_library(OPENCV_IMGPROC_ARCHIVE libopencv_imgproc.a)
set(opencv_archives ${OPENCV_IMGPROC_ARCHIVE} ${OPENCV_CORE_ARCHIVE} -Wl,--gc-sections tbb z)
set(opencv_stand_ins ${PROJECT_SOURCE_DIR}/src/support/system/opencv_stand_ins.cpp)
if(NOTEBAR_STATIC_OPENCV AND OPENCV_CORE_ARCHIVE AND OPENCV_IMGPROC_ARCHIVE AND NOT DEFINED OPENCV_ARCHIVES_LINK)
  file(WRITE ${PROJECT_BINARY_DIR}/opencv_trial.cpp
       "namespace cv { void setNumThreads(int); int borderInterpolate(int, int, int); }\n"
       "int main() { cv::setNumThreads(0); return cv::borderInterpolate(0, 1, 0); }\n")
  try_compile(OPENCV_ARCHIVES_LINK ${PROJECT_BINARY_DIR}/opencv_trial
              SOURCES ${PROJECT_BINARY_DIR}/opencv_trial.cpp ${opencv_stand_ins}
              LINK_LIBRARIES -Wl,--whole-archive ${OPENCV_IMGPROC_ARCHIVE} -Wl,--no-whole-archive ${opencv_archives})
endif()

add_library(OpenCV::imgproc INTERFACE IMPORTED)
if(NOTEBAR_STATIC_OPENCV AND OPENCV_ARCHIVES_LINK)
  # An object, since the linker must meet it before OpenCV's own.
  add_library(notebar_opencv_stand_ins OBJECT ${opencv_stand_ins})
  add_library(notebar_opencv INTERFACE)
  target_link_libraries(notebar_opencv INTERFACE $<TARGET_OBJECTS:notebar_opencv_stand_ins> ${opencv_archives})
  add_dependencies(notebar_opencv notebar_opencv_stand_ins)
  target_include_directories(OpenCV::imgproc INTERFACE ${OPENCV_INCLUDE_DIR})
  target_link_libraries(OpenCV::imgproc INTERFACE notebar_opencv)
else()
  target_link_libraries(OpenCV::imgproc INTERFACE OpenCV::shared)
endif()
