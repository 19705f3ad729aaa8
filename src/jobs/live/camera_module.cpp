#include <opencv2/core/utils/logger.hpp>
#include <opencv2/videoio.hpp>

#include "jobs/live/camera.h"

namespace notebar {
namespace {

class OpenCvCamera : public Camera {
public:
    // The back end is named, since the others would take the path for a pipeline or a pattern.
    bool open(const std::string& path) {
        if (!capture_.open(path, cv::CAP_V4L2)) return false;
        // Wishes, which a camera may ignore. USB 2 carries 720p at full speed only as JPEG.
        capture_.set(cv::CAP_PROP_FOURCC, cv::VideoWriter::fourcc('M', 'J', 'P', 'G'));
        capture_.set(cv::CAP_PROP_FRAME_WIDTH, 1280);
        capture_.set(cv::CAP_PROP_FRAME_HEIGHT, 720);
        capture_.set(cv::CAP_PROP_BUFFERSIZE, 2);  // a longer queue would show the past
        return true;
    }

    bool read(CameraFrame& frame) override {
        cv::Mat pixels;
        if (!capture_.read(pixels) || pixels.type() != CV_8UC3) return false;
        frame = {pixels};
        return true;
    }

private:
    cv::VideoCapture capture_;
};

}  // namespace

extern "C" void notebar_module(const std::string& path, std::unique_ptr<Camera>& camera) {
    // Its messages would be written across the display.
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_SILENT);
    auto opened = std::make_unique<OpenCvCamera>();
    if (opened->open(path)) camera = std::move(opened);
}

static_assert(std::is_same_v<decltype(notebar_module), CameraModule>);

}  // namespace notebar
