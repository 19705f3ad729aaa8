#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/grid_settings.h"

// What a photo says, in plain values: the score stage reads these and needs no image library.
namespace notebar {

enum class Color { red, orange, yellow, green, blue, purple, black, white, gray };
enum class Shape { circle, square, triangle, diamond, other };

// C4, middle C, is 60.
struct Pitch {
    int midi = 60;
    auto operator<=>(const Pitch&) const = default;
};

// Both count from 0; row 0 is the bottom one.
struct Cell {
    int step = 0;
    int row = 0;
    bool operator==(const Cell&) const = default;
};

// A round area of the photo.
struct Spot {
    PhotoPoint centre;
    double radius = 0;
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

// Something a person should check. The score stage, which knows the pitches, puts the place in front of `what`:
// "step 3, between E4 and F4: a magnet lies on the line".
struct Doubt {
    std::string what;
    std::optional<Cell> cell;        // absent when the doubt is about the whole grid
    std::optional<Cell> other_cell;  // the second of two neighbours
    std::optional<Spot> spot;
    std::optional<Cell> last_cell;  // of an area that starts at `cell`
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
