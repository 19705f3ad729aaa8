#pragma once

#include <atomic>
#include <future>
#include <mutex>

#include "jobs/live/board_tracker.h"

namespace notebar {

// Reads frames as they come, on a thread of its own. The first is read at once, so that the loop can start with it.
class FrameReaderThread {
public:
    struct Report {
        TrackedBoard tracked;
        double seconds = 0;
    };

    FrameReaderThread(FrameSource& source, const Preset& preset);
    FrameReaderThread(const FrameReaderThread&) = delete;
    FrameReaderThread& operator=(const FrameReaderThread&) = delete;
    ~FrameReaderThread() { stopping_ = true; }

    void start() { reader_ = std::async(std::launch::async, &FrameReaderThread::read_frames, this); }
    void forget_board() { forgetting_ = true; }
    bool finished() const { return reader_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }

    Report report() const;

    // Throws whatever ended the reading early.
    void stop();

private:
    void read_frames();

    FrameSource& source_;
    BoardTracker tracker_;
    mutable std::mutex lock_;
    Report report_;
    std::atomic<bool> stopping_ = false;
    std::atomic<bool> forgetting_ = false;
    std::future<void> reader_;  // last, since its destructor waits for the thread
};

}  // namespace notebar
