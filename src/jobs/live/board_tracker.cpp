#include "jobs/live/board_tracker.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <opencv2/imgproc.hpp>

#include "photo/detect/detect.h"
#include "support/error.h"

namespace notebar {
namespace {

// In seconds. A search costs several frames' time, so it is not made on every one.
constexpr double search_interval = 0.09;
// A jolt or a passing arm is over sooner, and not worth telling.
constexpr double lost_after = 0.4;
// A grid of another size has to stay this long to be taken for a new board.
constexpr double new_board_after = 1;
// With --corners the grid is never lost, but its lines may all be gone.
constexpr double hidden_when_lost = 0.7;

// In pixels, and in levels of such a block's mean: a camera's noise stays under this, and a magnet's edge does not.
constexpr int thumbnail_block = 8;
constexpr double least_change = 10;
// In seconds. A white magnet on white may change less, and still has to count in time.
constexpr double longest_unread = 0.12;

// Whether the corners of `part` lie on crossings of `whole`.
bool is_part_of(const Mesh& part, const Mesh& whole) {
    constexpr float slack = 0.25F;  // cells
    const cv::Rect2f inside(-slack, -slack, whole.cells().width + 2 * slack, whole.cells().height + 2 * slack);
    return std::ranges::all_of(part.outline(), [&](cv::Point2f corner) {
        const cv::Point2f place = whole.locate(corner);
        return inside.contains(place) && length(place - cv::Point2f(cv::Point(place))) < slack;
    });
}

}  // namespace

const TrackedBoard& BoardTracker::track(const Frame& frame) {
    if (shows_nothing_new(frame)) return tracked_;
    std::optional<FlatGrid> grid = grid_ ? follow_grid(frame.photo, *grid_) : std::nullopt;
    if (!grid) grid = search(frame);
    if (grid) {
        const Reading reading = detect_magnets(*grid, Care::quick);
        if (!cover_ || !grid_ || grid->lines.cells() != grid_->lines.cells()) cover_.emplace(*grid, reading.layout);
        grid_ = grid;
        rival_size_ = {};
        HandCover& cover = *cover_;
        cover.look(*grid, reading, frame.seconds);
        if (!steady_ || steady_->update(
                            reading, [&](Cell cell) { return cover.hides(cell); }, frame.seconds)) {
            if (!steady_) steady_.emplace(reading);
            tracked_.reading = steady_->reading();
            ++tracked_.version;
        }
        if (cover.hidden_share() < hidden_when_lost) {
            last_seen_ = frame.seconds;
            tracked_.sight = cover.hides_anything() ? Sight::covered : Sight::clear;
            tracked_.trouble.clear();
        }
    }
    if (steady_ && frame.seconds - last_seen_ > lost_after) tracked_.sight = Sight::lost;
    return tracked_;
}

// Most frames of a board are like the one before, and a thumbnail tells that at a small part of the cost of reading.
bool BoardTracker::shows_nothing_new(const Frame& frame) {
    const cv::Mat3b& pixels = frame.photo.pixels;
    const cv::Size size = pixels.size() / thumbnail_block;
    if (size.empty()) return false;
    cv::Mat3b thumbnail;
    cv::resize(pixels(cv::Rect({}, size * thumbnail_block)), thumbnail, size, 0, 0, cv::INTER_AREA);
    const bool at_rest = grid_ && steady_ && steady_->is_settled() && frame.seconds - last_seen_ < longest_unread;
    if (at_rest && size == last_read_.size() && cv::norm(thumbnail, last_read_, cv::NORM_INF) < least_change)
        return true;
    last_read_ = thumbnail;
    return false;
}

std::optional<FlatGrid> BoardTracker::search(const Frame& frame) {
    if (frame.seconds < next_search_) return std::nullopt;
    next_search_ = frame.seconds + search_interval;
    try {
        FlatGrid found = warp_to_grid(frame.photo, settings_);
        const bool same_board =
            !grid_ || settings_.layout == Layout::staff || found.lines.cells() == grid_->lines.cells();
        if (same_board || is_another_board(found, frame.seconds)) return found;
        tracked_.trouble = fmt::format("a grid of another size is in view, {}x{} cells", found.lines.cells().width,
                                       found.lines.cells().height);
    } catch (const Failure& error) {
        tracked_.trouble = error.what();
        rival_size_ = {};
    }
    return std::nullopt;
}

// What an arm leaves in view of the old board is a grid too, and playing it would be wrong.
bool BoardTracker::is_another_board(const FlatGrid& found, double seconds) {
    if (!found.ruling.sure() || (grid_ && is_part_of(found.ruling.mesh, grid_->ruling.mesh))) return false;
    if (found.lines.cells() != rival_size_) {
        rival_size_ = found.lines.cells();
        rival_since_ = seconds;
    }
    return seconds - rival_since_ >= new_board_after;
}

}  // namespace notebar
