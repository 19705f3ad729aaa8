#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace notebar {

enum class Layout { cells, lines, staff };
constexpr std::array<std::string_view, 3> layout_names{"cells", "lines", "staff"};

// What counts as a note: things that lie on the board, or a pen's marks too.
enum class Marks { magnets, any };
constexpr std::array<std::string_view, 2> marks_names{"magnets", "any"};

// What is done to a photo: a mirroring from left to right, then a turn in degrees.
struct Turn {
    int clockwise = 0;
    bool mirror = false;
    bool operator==(const Turn&) const = default;
};

constexpr Turn followed_by(Turn first, Turn second) {
    // A mirror reverses the turn before it.
    return {((second.mirror ? 360 - first.clockwise : first.clockwise) + second.clockwise) % 360,
            first.mirror != second.mirror};
}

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
    std::optional<Layout> layout;  // told from each photo when absent
    std::optional<int> steps;      // counted from the photo when absent
    std::optional<int> rows;
    std::optional<Corners> corners;  // in the photo after `rotate`
    int rotate = 0;                  // degrees clockwise, applied when the photo is loaded
    bool mirror = false;             // before `rotate`
    bool as_taken = false;           // no writing may turn the photo, although nothing else says which way up it is
    Marks marks = Marks::magnets;
    std::optional<int> bar_steps;  // cuts a long grid into bars

    Turn turn() const { return {rotate, mirror}; }
    bool may_turn() const { return !as_taken && turn() == Turn{} && !corners; }
    bool operator==(const GridSettings&) const = default;
};

}  // namespace notebar
