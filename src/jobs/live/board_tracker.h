#pragma once

#include <optional>
#include <string>

#include "jobs/live/frame_source.h"
#include "jobs/live/hand_cover.h"
#include "jobs/live/steady_reading.h"

namespace notebar {

enum class Sight { searching, clear, covered, lost };

struct TrackedBoard {
    Sight sight = Sight::searching;
    std::string trouble;             // why no board is in sight
    std::optional<Reading> reading;  // the latest, also while the board is lost
    int version = 0;                 // goes up when the reading changes
};

// Follows one board through the frames of a video.
class BoardTracker {
public:
    explicit BoardTracker(const GridSettings& settings) : settings_(settings) {}

    const TrackedBoard& track(const Frame& frame);

    // The next grid that is found is the board, whatever its size.
    void forget_board() { grid_.reset(); }

private:
    bool shows_nothing_new(const Frame& frame);
    std::optional<FlatGrid> search(const Frame& frame);
    bool is_another_board(const FlatGrid& found, double seconds);

    GridSettings settings_;
    std::optional<FlatGrid> grid_;
    std::optional<HandCover> cover_;
    std::optional<SteadyReading> steady_;
    TrackedBoard tracked_;
    cv::Mat3b last_read_;  // a thumbnail
    double last_seen_ = 0;
    double next_search_ = 0;
    cv::Size rival_size_;
    double rival_since_ = 0;
};

}  // namespace notebar
