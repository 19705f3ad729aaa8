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
    int semitones = 0;              // that an accidental adds to its row's pitch
    std::optional<PhotoPoint> end;  // of a strip, which starts at `spot`
};

// What is written at the heads of the rows.
struct RowLabels {
    // In the grid's own outer step, where the next one would be, or further off.
    enum class Place { outer_step, next_step, apart };

    std::vector<Pitch> pitches;  // from the bottom; none if they cannot even be guessed
    bool sure = false;
    bool drums = false;
    bool understood = true;  // otherwise the words name no notes and no drums
    Side side = Side::left;
    Place place = Place::apart;
    bool operator==(const RowLabels&) const = default;
    double probability = 0;  // of these pitches
};

// A time signature. Whatever it is, tempo and steps_per_beat count quarter notes.
struct Metre {
    int beats = 4;
    int unit = 4;
    bool operator==(const Metre&) const = default;
};

enum class Clef { treble, bass };

struct Rest {
    int step = 0;
    int length = 1;
    Spot spot;
};

// What a staff says besides its notes; or two that are joined, which have equally many of the rows.
struct StaffFacts {
    std::vector<Clef> clefs;  // one for each staff, from the top
    int sharps = 0;           // flats count below zero
    std::optional<Metre> metre;
    std::optional<int> steps_per_beat;  // where notes or rests are written; magnets alone are a step each
    std::vector<int> measure_starts;    // steps, after the first
    std::vector<Rest> rests;
    // Where each step begins and the last one ends, counted in the nodes of the top line.
    std::vector<double> step_edges;
};

struct Reading {
    int steps = 0;
    int rows = 0;
    Layout layout = Layout::cells;
    Corners corners;
    std::vector<std::vector<PhotoPoint>> lines;  // the ruled lines as found: the level ones from the top, then the rest
    std::vector<Magnet> magnets;                 // by step, then row; at most one a cell
    std::vector<Doubt> doubts;
    // What `doubts` were chosen from.
    struct {
        std::vector<Doubt> of_places, of_grid;
    } all_doubts;
    std::optional<RowLabels> labels;
    std::optional<StaffFacts> staff;
};

}  // namespace notebar
