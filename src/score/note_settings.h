#pragma once

#include <map>
#include <optional>
#include <variant>
#include <vector>

#include "score/score.h"

namespace notebar {

// Rows that climb a scale, octave after octave.
struct Scale {
    Pitch lowest;
    std::vector<int> semitones{0, 2, 4, 5, 7, 9, 11};  // above `lowest`: rising, from 0, under 12
    bool operator==(const Scale&) const = default;
};

// A scale, or a list with the bottom row first.
using RowPitches = std::variant<Scale, std::vector<Pitch>>;

// The pitch of every row that has one, from the bottom.
std::vector<Pitch> row_pitches(const RowPitches& pitches);

// What a colour or a shape does to its note.
struct NoteRule {
    std::optional<Instrument> instrument;
    int semitones = 0;
    std::optional<double> length;
    std::optional<int> velocity;
    bool ignore = false;
    bool operator==(const NoteRule&) const = default;
};

struct NoteSettings {
    RowPitches pitches;
    std::map<Color, NoteRule> colors;
    std::map<Shape, NoteRule> shapes;  // semitones add to the colour's; for the rest the shape wins
    PitchSource source = PitchSource::usual;
    bool follow_labels = true;  // the names beside the rows, or a clef, beat `pitches`
    bool operator==(const NoteSettings&) const = default;
};

}  // namespace notebar
