#pragma once

#include <optional>
#include <string>

#include "jobs/live/frame_source.h"
#include "jobs/live/hand_cover.h"
#include "jobs/live/steady_reading.h"
#include "pipeline.h"

namespace notebar {

enum class Sight { searching, clear, covered, lost };

struct TrackedBoard {
    Sight sight = Sight::searching;
    std::string trouble;               // why no board is in sight
    std::optional<Reading> reading;    // the latest, also while the board is lost
    int version = 0;                   // goes up when the reading changes
    Preset preset;                     // the one asked for, with what the board says of itself
    std::vector<std::string> notices;  // of how the board was taken
};

// Follows one board through the frames of a video.
class BoardTracker {
public:
    explicit BoardTracker(const Preset& preset) : asked_(preset), tracked_{.preset = preset} {}

    const TrackedBoard& track(const Frame& frame);

    // The next grid that is found is the board, whatever its size.
    void forget_board() { grid_.reset(); }

private:
    bool shows_nothing_new(const Frame& frame);
    std::optional<FlatGrid> search(const Frame& frame);
    void take_meaning(const Board& board);
    void read_labels_again(const Frame& frame, const FlatGrid& grid, const Reading& reading);
    bool is_another_board(const FlatGrid& found, double seconds);

    Preset asked_;
    std::optional<FlatGrid> grid_;
    std::optional<HandCover> cover_;
    std::optional<SteadyReading> steady_;
    TrackedBoard tracked_;
    std::optional<RowLabels> labels_;
    bool meaning_changed_ = false;
    double next_labels_ = 0;
    cv::Mat3b last_read_;  // a thumbnail
    double last_seen_ = 0;
    double next_search_ = 0;
    cv::Size rival_size_;
    double rival_since_ = 0;
};

}  // namespace notebar
