#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/doubt.h"

// What a photo says, in plain values: the score stage reads these and needs no image library.
namespace notebar {

enum class Color { red, orange, yellow, green, blue, purple, black, white, gray };
enum class Shape { circle, square, triangle, diamond, other };

// C4, middle C, is 60.
struct Pitch {
    int midi = 60;
    auto operator<=>(const Pitch&) const = default;
};

struct Magnet {
    Cell cell;
    Color color = Color::black;
    Shape shape = Shape::circle;
    float confidence = 1;  // 0 to 1
    Spot spot;
    std::vector<Color> other_colors;  // that it could also be
    std::vector<Shape> other_shapes;
    int length = 1;                 // the steps that it lies across
    std::optional<PhotoPoint> end;  // of a strip, which starts at `spot`
};

// The names of notes that are written beside the rows.
struct RowLabels {
    std::vector<Pitch> pitches;  // from the bottom; none if they cannot even be guessed
    bool sure = false;
    bool operator==(const RowLabels&) const = default;
};

struct Reading {
    int steps = 0;
    int rows = 0;
    Layout layout = Layout::cells;
    Corners corners;
    std::vector<std::vector<PhotoPoint>> lines;  // the ruled lines as found: the level ones from the top, then the rest
    std::vector<Magnet> magnets;                 // by step, then row; at most one a cell
    std::vector<Doubt> doubts;
    std::optional<RowLabels> labels;
    bool has_clef = false;
    bool has_bass_clef = false;
};

}  // namespace notebar
