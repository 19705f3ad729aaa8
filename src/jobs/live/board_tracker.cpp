#include "jobs/live/board_tracker.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <opencv2/imgproc.hpp>
#include <utility>

#include "photo/detect/detect.h"
#include "photo/labels/labels.h"
#include "photo/load/load.h"
#include "support/error.h"

namespace notebar {
namespace {

// In seconds. A search costs several frames' time, so it is not made on every one.
constexpr double search_interval = 0.09;
// A jolt or a passing arm is over sooner, and not worth telling.
constexpr double lost_after = 0.4;
// A grid of another size has to stay this long to be taken for a new board.
constexpr double new_board_after = 1;
// Names may be written, or uncovered, while the board plays.
constexpr double labels_interval = 1.5;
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
    std::optional<FlatGrid> grid =
        grid_ ? follow_grid(turned(frame.photo, grid_->settings.turn()), *grid_) : std::nullopt;
    if (!grid) grid = search(frame);
    if (grid) {
        const Reading whole = detect_notes({&*grid, 1}, Care::quick).front();
        const bool names_fit = labels_ && std::ssize(labels_->pitches) == whole.rows;
        const Reading reading = names_fit ? with_row_names(whole, labels_) : whole;
        if (!cover_ || !grid_ || grid->lines.cells() != grid_->lines.cells()) cover_.emplace(*grid, reading.layout);
        grid_ = grid;
        rival_size_ = {};
        HandCover& cover = *cover_;
        cover.look(*grid, reading, frame.seconds);
        if (!cover.hides_anything() && frame.seconds >= next_labels_) read_labels_again(frame, *grid, whole);
        const bool changed = !steady_ || steady_->update(
                                             reading, [&](Cell cell) { return cover.hides(cell); }, frame.seconds);
        if (!steady_) steady_.emplace(reading);
        if (std::exchange(meaning_changed_, false) || changed) {
            tracked_.reading = steady_->reading();
            if (labels_ && (labels_->pitches.empty() || std::ssize(labels_->pitches) == tracked_.reading->rows))
                tracked_.reading->labels = labels_;
            if (const auto& staff = tracked_.reading->staff; staff && staff->steps_per_beat)
                tracked_.preset.song.steps_per_beat = staff->steps_per_beat;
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
        // After a mere jolt it is the same board, the same way up; one that was out of sight may be another.
        const bool afresh = !grid_ || tracked_.sight == Sight::lost;
        const std::optional<Board> board =
            afresh ? std::optional(read_board([&](Turn turn, int) { return turned(frame.photo, turn); }, asked_))
                   : std::nullopt;
        FlatGrid found =
            board ? board->grids.front() : warp_to_grid(turned(frame.photo, grid_->settings.turn()), grid_->settings);
        if (board && board->grids.size() > 1) found.ruling.doubts.push_back({DoubtKind::only_first_grid});
        const bool same_board =
            !grid_ || (found.ruling.is_staff && grid_->ruling.is_staff) || found.lines.cells() == grid_->lines.cells();
        if (same_board || is_another_board(found, frame.seconds)) {
            if (board) take_meaning(*board);
            return found;
        }
        tracked_.trouble = fmt::format("a grid of another size is in view, {}x{} cells", found.lines.cells().width,
                                       found.lines.cells().height);
    } catch (const Failure& error) {
        tracked_.trouble = error.what();
        rival_size_ = {};
    }
    return std::nullopt;
}

void BoardTracker::take_meaning(const Board& board) {
    meaning_changed_ = board.preset != tracked_.preset || board.readings.front().labels != labels_;
    tracked_.preset = board.preset;
    tracked_.notices = board.notices;
    labels_ = board.readings.front().labels;
}

// Only a sure reading replaces the last, since an arm beside the grid hides names without hiding a line.
void BoardTracker::read_labels_again(const Frame& frame, const FlatGrid& grid, const Reading& reading) {
    next_labels_ = frame.seconds + labels_interval;
    if (tracked_.preset.notes.source == PitchSource::code || grid.ruling.is_staff) return;
    const std::optional<RowLabels> labels = read_row_names(grid, reading);
    if (!labels || !labels->sure || labels == labels_) return;
    labels_ = labels;
    meaning_changed_ = true;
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
