#include "jobs/live/frame_source.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>

#include "photo/load/load.h"
#include "support/files.h"
#include "support/module.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr double usual_frames_a_second = 30;

bool is_camera_number(const std::string& source) {
    return !source.empty() && source.find_first_not_of("0123456789") == std::string::npos;
}

}  // namespace

bool is_camera(const std::string& source) {
    std::error_code missing;
    return is_camera_number(source) || source.starts_with("/dev/video") ||
           std::filesystem::is_character_file(source, missing);
}

FrameSource::FrameSource(const std::string& source)
    : is_device_(is_camera(source)), name_(is_camera_number(source) ? "/dev/video" + source : source) {
    if (is_device_ && access(name_.c_str(), R_OK | W_OK) != 0) {
        throw Failure(errno == ENOENT
                          ? name_ + ": there is no such camera; connect one, try another number, or name a video file"
                          : fmt::format("{}: the camera cannot be used: {}; join the group `video`", name_,
                                        system_message(errno)));
    }
    if (!is_device_ && naming_file(name_, [&] { return read_file_start(name_, 1); }).empty()) {
        throw Failure(name_ + ": the file is empty; copy or save it again");
    }
    // As a whole path, which FFmpeg cannot take for an address.
    load_module<CameraModule>("camera", "live", "libopencv-videoio-dev")(std::filesystem::absolute(name_), is_device_,
                                                                         camera_);
    if (!camera_) {
        throw Failure(name_ + (is_device_ ? ": not a camera, or another program is using it; try another number"
                                          : ": not a video that can be read; copy it again, or convert it to MP4"));
    }
    const double rate = camera_->frames_a_second();
    interval_ = 1 / (rate > 0.01 && rate < 1000 ? rate : usual_frames_a_second);
}

std::optional<Frame> FrameSource::next() {
    cv::Mat3b pixels;
    double stamp = 0;
    if (!camera_->read(pixels, stamp)) {
        if (is_device_) throw Failure(name_ + ": the camera sends no pictures; check its cable and start again");
        if (count_ == 0)
            throw Failure(name_ + ": the video has no picture that can be read; copy it again, or convert it to MP4");
        return std::nullopt;
    }
    if (is_device_) stamp = std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
    if (count_++ == 0) {
        first_stamp_ = stamp;
    } else {
        // Phones film at an uneven rate, so stamps come first; but the last few frames of a file come without one.
        latest_ = stamp - first_stamp_ > latest_ ? stamp - first_stamp_ : end_seconds();
    }
    return Frame{photo_from_pixels(pixels), latest_};
}

bool FrameSource::cut_short() const {
    constexpr double slack_seconds = 0.5;  // the count is an estimate in some containers
    return camera_->stated_frames() * interval_ > end_seconds() + slack_seconds;
}

}  // namespace notebar
