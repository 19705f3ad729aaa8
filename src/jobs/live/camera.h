#pragma once

#include <memory>
#include <opencv2/core/mat.hpp>
#include <string>

namespace notebar {

// A camera or a video file.
class Camera {
public:
    virtual ~Camera() = default;
    // Waits for the next frame; false at the end. `seconds` is its time stamp in a file, where the file has one.
    virtual bool read(cv::Mat3b& pixels, double& seconds) = 0;
    virtual double frames_a_second() const = 0;
    // As a file's header has it; 0 when unknown.
    virtual double stated_frames() const = 0;
};

// Leaves `camera` empty when the source does not open.
using CameraModule = void(const std::string& path, bool is_device, std::unique_ptr<Camera>& camera);

}  // namespace notebar
