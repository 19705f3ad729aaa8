#include "jobs/serve/rereading.h"

#include <algorithm>

#include "jobs/song/song.h"
#include "photo/load/load.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

cv::Size full_size(const fs::path& photo, Turn turn) {
    constexpr int quickest_side = 64;
    return load_photo(photo, {turn.clockwise, quickest_side, turn.mirror}).full_size;
}

std::optional<Score> try_reading(const fs::path& photo, const Preset& preset) {
    try {
        return read_photo(photo, preset);
    } catch (const Failure&) {
        return std::nullopt;
    }
}

// The same grid after a quarter turn, which matters where a person had to mark it.
GridSettings turned_along(GridSettings grid, const Bar& bar, Corners corners, cv::Size picture) {
    for (PhotoPoint& corner : corners) {
        const cv::Point2f moved = turned(cv::Point2d(corner.x, corner.y), picture, {90});
        corner = {moved.x, moved.y};
    }
    std::rotate(corners.begin(), corners.end() - 1, corners.end());
    grid.corners = corners;
    grid.steps = bar.rows;
    grid.rows = bar.steps;
    grid.layout = bar.layout;
    return grid;
}

bool holds_middle_of(const Bar& outer, const Bar& inner) {
    Quad outline;
    cv::Point2f middle;
    for (std::size_t i = 0; i < outline.size() && outer.corners && inner.corners; ++i) {
        outline[i] = cv::Point2d((*outer.corners)[i].x, (*outer.corners)[i].y);
        middle += cv::Point2f(cv::Point2d((*inner.corners)[i].x, (*inner.corners)[i].y)) / 4;
    }
    return outer.corners && inner.corners && contains(outline, middle);
}

}  // namespace

Score in_place_among(std::span<const Bar> shown, Score marked) {
    if (shown.size() < 2) return marked;
    const auto is_replaced = [&](const Bar& old) {
        return std::ranges::any_of(
            marked.bars, [&](const Bar& bar) { return holds_middle_of(bar, old) || holds_middle_of(old, bar); });
    };
    std::vector<Bar> bars(shown.begin(), shown.end());
    const auto place = std::ranges::find_if(bars, is_replaced) - bars.begin();
    std::erase_if(bars, is_replaced);
    bars.insert(bars.begin() + place, marked.bars.begin(), marked.bars.end());
    marked.bars = std::move(bars);
    return marked;
}

Score read_photo(const fs::path& photo, const Preset& preset) {
    Messages in_its_bars;
    return read_song(std::array{Input{photo}}, preset, {}, in_its_bars).score;
}

Preset as_shown(Preset preset, std::span<const Bar> shown) {
    if (shown.empty()) return preset;
    preset.grid.rotate = shown.front().turn.clockwise;
    preset.grid.mirror = shown.front().turn.mirror;
    preset.grid.as_taken = true;
    return preset;
}

Score read_turned(const fs::path& photo, const Preset& preset, std::span<const Bar> shown) {
    Preset turning = as_shown(preset, shown);
    turning.grid = {.layout = preset.grid.layout,
                    .rotate = turning.grid.rotate,
                    .mirror = turning.grid.mirror,
                    .as_taken = true,
                    .marks = preset.grid.marks,
                    .bar_steps = preset.grid.bar_steps};
    const Bar* grid = shown.size() == 1 && shown[0].layout != Layout::staff ? shown.data() : nullptr;
    for (int quarters = 1; quarters < 4; ++quarters) {
        turning.grid.rotate = (turning.grid.rotate + 90) % 360;
        std::optional<Score> found = try_reading(photo, turning);
        if (quarters == 1 && grid != nullptr && grid->corners && grid->rows &&
            !(found && found->bars[0].steps == grid->rows && found->bars[0].rows == grid->steps)) {
            Preset marked = turning;
            marked.grid = turned_along(turning.grid, *grid, *grid->corners, full_size(photo, grid->turn));
            if (std::optional<Score> same = try_reading(photo, marked)) return std::move(*same);
        }
        if (found) return std::move(*found);
    }
    throw Failure("the photo shows no grid any other way up; mark its corners");
}

Score read_between(const fs::path& photo, Preset preset, Corners corners) {
    const cv::Size size = full_size(photo, preset.grid.turn());
    for (PhotoPoint& corner : corners) corner = {corner.x * size.width, corner.y * size.height};
    preset.grid.corners = corners;
    return read_photo(photo, preset);
}

}  // namespace notebar
