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
    std::optional<double> written;  // its length on the page, where it is played longer or shorter
    std::string part;               // such as "Alto"; each part has a staff
    bool operator==(const Note&) const = default;
};

// Where the pitches of a board's rows came from.
enum class PitchSource { usual, preset, flag, labels, clef, code };
constexpr std::array<std::string_view, 6> pitch_source_names{"default", "preset", "flag", "labels", "clef", "code"};

struct Key {
    int sharps = 0;  // -7 to 7; flats count below zero
    bool minor = false;
    bool operator==(const Key&) const = default;
};

// From `step` on, the tempo is `pace` times the song's, so that --tempo moves all tempos alike.
struct PaceChange {
    int step = 0;
    double pace = 1;
    bool operator==(const PaceChange&) const = default;
};

struct Bar {
    std::string source;
    int steps = 0;
    std::optional<int> rows;
    std::optional<Corners> corners;
    std::vector<Note> notes;
    std::vector<Doubt> doubts;
    // Of a bar from a board.
    std::vector<Pitch> row_pitches;  // from the bottom
    bool has_drum_rows = false;      // whatever the song's instrument
    std::optional<PitchSource> pitch_source;
    Layout layout = Layout::cells;
    Turn turn;  // what set its photo upright, before `corners` were taken
    // Each holds for this bar alone, so that bars can be put in any order.
    std::vector<PaceChange> paces;  // by step; the pace is 1 until the first
    std::optional<Key> key;
    std::optional<Metre> metre;  // the song's when absent
    std::string picture;         // which one its photo was, whatever that is called now; see picture_id
    bool operator==(const Bar&) const = default;
};

// What names a bar's rows, in a song for this instrument.
inline Instrument instrument_of_rows(const Bar& bar, Instrument usual) {
    return bar.has_drum_rows ? Instrument{.drums = true} : usual;
}

struct Score {
    double tempo = 120;  // beats a minute
    int steps_per_beat = 1;
    Instrument instrument;
    std::optional<Metre> metre;
    std::vector<Bar> bars;
    std::vector<std::string> parts;  // in the order of their staves; notes may name others too
    bool operator==(const Score&) const = default;
};

}  // namespace notebar
