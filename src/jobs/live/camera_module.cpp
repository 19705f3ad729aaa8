#include <cstdlib>
#include <opencv2/core/utils/logger.hpp>
#include <opencv2/videoio.hpp>

#include "jobs/live/camera.h"

namespace notebar {
namespace {

class OpenCvCamera : public Camera {
public:
    // The back ends are named, since the others would take a file's name for a pipeline or a pattern.
    bool open(const std::string& path, bool is_device) {
        if (!capture_.open(path, is_device ? cv::CAP_V4L2 : cv::CAP_FFMPEG)) return false;
        if (is_device) {
            // Wishes, which a camera may ignore. USB 2 carries 720p at full speed only as JPEG.
            capture_.set(cv::CAP_PROP_FOURCC, cv::VideoWriter::fourcc('M', 'J', 'P', 'G'));
            capture_.set(cv::CAP_PROP_FRAME_WIDTH, 1280);
            capture_.set(cv::CAP_PROP_FRAME_HEIGHT, 720);
            capture_.set(cv::CAP_PROP_BUFFERSIZE, 2);  // a longer queue would show the past
        }
        return true;
    }

    bool read(cv::Mat3b& pixels, double& seconds) override {
        cv::Mat frame;
        if (!capture_.read(frame) || frame.type() != CV_8UC3) return false;
        pixels = frame;
        seconds = capture_.get(cv::CAP_PROP_POS_MSEC) / 1000;
        return true;
    }

    double frames_a_second() const override { return capture_.get(cv::CAP_PROP_FPS); }
    double stated_frames() const override { return capture_.get(cv::CAP_PROP_FRAME_COUNT); }

private:
    cv::VideoCapture capture_;
};

}  // namespace

extern "C" void notebar_module(const std::string& path, bool is_device, std::unique_ptr<Camera>& camera) {
    // Their messages would be written across the display.
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT);
    setenv("OPENCV_FFMPEG_LOGLEVEL", "-8", 0);  // AV_LOG_QUIET
    auto opened = std::make_unique<OpenCvCamera>();
    if (opened->open(path, is_device)) camera = std::move(opened);
}

static_assert(std::is_same_v<decltype(notebar_module), CameraModule>);

}  // namespace notebar
