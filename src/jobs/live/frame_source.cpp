#include "jobs/live/frame_source.h"

#include <fmt/format.h>

#include "photo/load/load.h"
#include "support/files.h"
#include "support/module.h"
#include "support/system/camera.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr double usual_frames_a_second = 30;
// Long enough, in all, for any change on the board to count.
constexpr double repeat_interval = 0.1;
constexpr int most_repeats = 15;

bool is_camera_number(const std::string& source) {
    return !source.empty() && source.find_first_not_of("0123456789") == std::string::npos;
}

}  // namespace

bool is_camera(const std::string& source) {
    return is_camera_number(source) || is_camera_device(source);
}

FrameSource::FrameSource(const std::string& source)
    : is_device_(is_camera(source)), name_(is_camera_number(source) ? camera_device(source) : source) {
    if (const std::error_code obstacle = is_device_ ? camera_obstacle(name_) : std::error_code()) {
        throw Failure(obstacle == std::errc::no_such_file_or_directory
                          ? name_ + ": there is no such camera; connect one, try another number, or name a video file"
                          : fmt::format("{}: the camera cannot be used: {}; join the group `video`", name_,
                                        system_message(obstacle.value())));
    }
    if (!is_device_ && naming_file(name_, [&] { return read_file_start(name_, 1); }).empty()) {
        throw Failure(name_ + ": the file is empty; copy or save it again");
    }
    (is_device_ ? load_module<CameraModule>("camera", "a camera", "libopencv-videoio-dev")
                : load_module<CameraModule>("video", "a video", "libavformat-dev and libswscale-dev"))(name_, camera_);
    if (!camera_) {
        throw Failure(name_ + (is_device_ ? ": not a camera, or another program is using it; try another number"
                                          : ": not a video that can be read; copy it again, or convert it to MP4"));
    }
}

std::optional<Frame> FrameSource::read() {
    CameraFrame frame;
    if (!camera_->read(frame)) {
        if (is_device_) throw Failure(name_ + ": the camera sends no pictures; check its cable and start again");
        if (count_ == 0)
            throw Failure(name_ + ": the video has no picture that can be read; copy it again, or convert it to MP4");
        return std::nullopt;
    }
    if (is_device_)
        frame.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
    if (count_++ == 0) first_stamp_ = frame.seconds.value_or(0);
    // Phones film at an uneven rate, so stamps come first; but some files have none, or some out of order.
    const double stamp = frame.seconds.value_or(first_stamp_) - first_stamp_;
    const Turn turn = camera_->turn();
    latest_ = {photo_from_pixels(frame.pixels, {.rotate = turn.clockwise, .mirror = turn.mirror}),
               stamp > latest_.seconds ? stamp : end_seconds()};
    duration_ = frame.duration > 0 ? frame.duration : 1 / usual_frames_a_second;
    return latest_;
}

std::optional<Frame> FrameSource::next() {
    if (is_device_) return read();
    if (repeats_ == 0) coming_ = read();
    const double held_until = coming_ ? coming_->seconds : end_seconds();
    if (shown_ && repeats_ < most_repeats && shown_->seconds + 1.5 * repeat_interval < held_until) {
        ++repeats_;
        shown_->seconds += repeat_interval;
        return shown_;
    }
    repeats_ = 0;
    shown_ = coming_;
    return shown_;
}

}  // namespace notebar
