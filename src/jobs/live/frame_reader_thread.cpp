#include "jobs/live/frame_reader_thread.h"

#include <thread>

namespace notebar {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// A video that is read more slowly than it plays skips frames that are this late, but never too many in a row.
constexpr auto latest_frame = 50ms;
constexpr int most_frames_skipped = 8;

}  // namespace

FrameReaderThread::FrameReaderThread(FrameSource& source, const Preset& preset) : source_(source), tracker_(preset) {
    if (const std::optional<Frame> first = source.next()) report_.tracked = tracker_.track(*first);
}

FrameReaderThread::Report FrameReaderThread::report() const {
    const std::scoped_lock lock(lock_);
    return report_;
}

void FrameReaderThread::stop() {
    stopping_ = true;
    reader_.get();
}

void FrameReaderThread::read_frames() {
    const Clock::time_point start = Clock::now();
    const auto wait_until = [&](double seconds) {
        const auto due = start + std::chrono::duration<double>(seconds);
        while (!stopping_ && Clock::now() < due) std::this_thread::sleep_for(2ms);
        return Clock::now() - due;
    };
    int skipped = 0;
    while (const std::optional<Frame> frame = stopping_ ? std::nullopt : source_.next()) {
        const bool late = !source_.is_device() && wait_until(frame->seconds) > latest_frame;
        if (late && ++skipped <= most_frames_skipped) continue;
        skipped = 0;
        if (forgetting_.exchange(false)) tracker_.forget_board();
        const TrackedBoard& tracked = tracker_.track(*frame);
        const std::scoped_lock lock(lock_);
        report_ = {tracked, frame->seconds};
    }
    wait_until(source_.end_seconds());
}

}  // namespace notebar
