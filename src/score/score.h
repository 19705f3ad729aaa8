#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/reading.h"

namespace notebar {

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

// Where the pitches of a board's rows came from.
enum class PitchSource { usual, preset, flag, labels, clef, code };
constexpr std::array<std::string_view, 6> pitch_source_names{"default", "preset", "flag", "labels", "clef", "code"};

struct Bar {
    std::string source;
    int steps = 0;
    std::optional<int> rows;
    std::optional<Corners> corners;
    std::vector<Note> notes;
    std::vector<std::string> warnings;
    // Of a bar from a board.
    std::vector<Pitch> row_pitches;  // from the bottom
    std::optional<PitchSource> pitch_source;
    Layout layout = Layout::cells;
    Turn turn;  // what set its photo upright, before `corners` were taken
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
