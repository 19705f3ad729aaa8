#pragma once

#include <memory>
#include <opencv2/core/mat.hpp>
#include <optional>
#include <string>

#include "score/grid_settings.h"

namespace notebar {

struct CameraFrame {
    cv::Mat3b pixels;
    // In a file: when it is shown, if that is stated, and for how long.
    std::optional<double> seconds;
    double duration = 0;
};

// A camera or a video file.
class Camera {
public:
    virtual ~Camera() = default;
    // Waits for the next frame; false at the end.
    virtual bool read(CameraFrame& frame) = 0;
    // What sets its frames upright.
    virtual Turn turn() const { return {}; }
    // After the end: whether a file was clearly shorter than its header says.
    virtual bool was_cut_short() const { return false; }
};

// The module "camera" opens a device, and "video" a file. Leaves `camera` empty when the source does not open.
using CameraModule = void(const std::string& path, std::unique_ptr<Camera>& camera);

}  // namespace notebar
