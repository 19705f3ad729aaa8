#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "jobs/live/camera.h"
#include "photo/load/photo.h"

namespace notebar {

struct Frame {
    Photo photo;
    double seconds = 0;  // since the first frame
};

// Whether SOURCE is a camera's number or a device, and not a video file.
bool is_camera(const std::string& source);

class FrameSource {
public:
    // Throws a Failure that names the source.
    explicit FrameSource(const std::string& source);

    const std::string& name() const { return name_; }
    bool is_device() const { return is_device_; }

    // Nothing at the end of a video. A frame that a video holds for long is given several times, as a camera would.
    // Throws Failure when a camera stops.
    std::optional<Frame> next();

    // When the latest frame gives way to the next.
    double end_seconds() const { return latest_.seconds + duration_; }
    // After the end: whether the video was clearly shorter than its header says.
    bool cut_short() const { return camera_->was_cut_short(); }

private:
    std::optional<Frame> read();

    bool is_device_;
    std::string name_;
    std::unique_ptr<Camera> camera_;
    double first_stamp_ = 0;
    long long count_ = 0;
    Frame latest_;  // of the source's own
    double duration_ = 0;
    // The frame that was last given, and the one to follow its repeats.
    std::optional<Frame> shown_;
    std::optional<Frame> coming_;
    int repeats_ = 0;
};

}  // namespace notebar
