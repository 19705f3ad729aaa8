#pragma once

#include <array>
#include <optional>

namespace notebar {

enum class Layout { cells, lines, staff };

// A place in the upright photo, in pixels of its full size.
struct PhotoPoint {
    double x = 0;
    double y = 0;
    bool operator==(const PhotoPoint&) const = default;
};

// Clockwise from the top left.
using Corners = std::array<PhotoPoint, 4>;

// The largest number of steps or rows that a photo is read for.
constexpr int max_grid_side = 64;

struct GridSettings {
    std::optional<Layout> layout = Layout::cells;
    std::optional<int> steps;  // counted from the photo when absent
    std::optional<int> rows;
    std::optional<Corners> corners;  // in the photo after `rotate`
    int rotate = 0;                  // degrees clockwise, applied when the photo is loaded
    bool operator==(const GridSettings&) const = default;
};

}  // namespace notebar
