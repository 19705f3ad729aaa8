#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/reading.h"

namespace notebar {

// C4, middle C, is 60.
struct Pitch {
    int midi = 60;
    auto operator<=>(const Pitch&) const = default;
};

// A General MIDI program, 0 to 127, or the drum kit, on which the pitch chooses the drum.
struct Instrument {
    int program = 0;
    bool drums = false;
    auto operator<=>(const Instrument&) const = default;
};

constexpr int default_velocity = 100;

struct Note {
    int step = 0;
    std::optional<int> row;  // only a note from a board has one
    Pitch pitch;
    double length = 1;                     // in steps; it may run past the end of its bar
    std::optional<Instrument> instrument;  // the score's when absent
    std::optional<int> velocity;           // 1 to 127
    std::optional<Color> color;
    std::optional<Shape> shape;
    std::optional<double> confidence;
    bool operator==(const Note&) const = default;
};

struct Bar {
    std::string source;
    int steps = 0;
    std::optional<int> rows;
    std::optional<Corners> corners;
    std::vector<Note> notes;
    std::vector<std::string> warnings;
    bool operator==(const Bar&) const = default;
};

// A time signature. Whatever it is, tempo and steps_per_beat count quarter notes.
struct Metre {
    int beats = 4;
    int unit = 4;
    bool operator==(const Metre&) const = default;
};

struct Score {
    double tempo = 120;  // beats a minute
    int steps_per_beat = 1;
    Instrument instrument;
    std::optional<Metre> metre;
    std::vector<Bar> bars;
    bool operator==(const Score&) const = default;
};

}  // namespace notebar
