#pragma once

#include <optional>
#include <string>
#include <vector>

#include "paper/pages.h"
#include "score/keys.h"
#include "score/note_names.h"

// A score as it is written down: every choice that the MusicXML and LilyPond writers share is made here, once.
namespace notebar {

// Written time holds 128th notes, and triplets of every value above them.
constexpr int quarter_note = 96;
constexpr int whole_note = 4 * quarter_note;
constexpr int finest_note = quarter_note / 32;

struct NoteValue {
    int undotted = quarter_note;  // the whole note, halved some times
    bool dotted = false;
    int length() const { return dotted ? undotted * 3 / 2 : undotted; }
    bool operator==(const NoteValue&) const = default;
};

struct Head {
    Pitch pitch;
    bool tied_back = false;
    bool tied_on = false;
};

// Where a chord stands in a group of three in the time of two.
enum class Triplet { none, first, inner, last };

// One stem with its heads, lowest first. With no heads it is a rest.
struct Chord {
    int start = 0;  // in its measure
    NoteValue value;
    std::vector<Head> heads;
    Triplet triplet = Triplet::none;
    bool staccato = false;

    int length() const { return triplet == Triplet::none ? value.length() : value.length() * 2 / 3; }
};

enum class Stems { free, up, down };

// What one voice does in one measure; no chords when it is silent throughout.
struct Passage {
    std::vector<Chord> chords;
    Stems stems = Stems::free;
};

enum class SheetClef { treble, bass, percussion };

struct Staff {
    SheetClef clef = SheetClef::treble;        // its usual one
    std::vector<std::vector<Passage>> voices;  // [voice][measure]; at least one voice
    std::vector<SheetClef> clefs;              // of each measure

    // Whether this voice writes the measure's rest: the first does, when all are silent.
    bool shows_rest(std::size_t voice, std::size_t measure) const;
};

struct Part {
    Instrument instrument;
    std::string name;
    std::vector<Staff> staves;
};

struct TempoMark {
    // A change too slight or too brief for a mark of its own is only played.
    enum class Print { nothing, number, slowing, quickening };
    int start = 0;  // in its measure
    double quarters_a_minute = 120;
    NoteValue beat;
    Print print = Print::number;

    double beats_a_minute() const { return quarters_a_minute * quarter_note / beat.length(); }
};

struct Measure {
    Metre metre;
    // Within the metre. A pickup starts late, and the measure that makes up for it ends early.
    int start = 0;
    int end = whole_note;
    Key key;
    std::vector<TempoMark> tempos;

    int length() const { return end - start; }
    bool is_whole() const { return length() * metre.unit == metre.beats * whole_note; }
};

struct Sheet {
    std::string title;
    std::vector<Measure> measures;
    std::vector<Part> parts;
    std::optional<NameStyle> named_heads;  // large notes, each with its name in it
    std::vector<std::string> warnings;     // what could not be written exactly
};

struct SheetSettings {
    std::string title;
    std::optional<Key> key;  // when absent, the score's, or else a guess
    std::optional<NameStyle> named_heads;
};

Sheet notate(const Score& score, const SheetSettings& settings);

std::string to_musicxml(const Sheet& sheet);
std::string to_lilypond(const Sheet& sheet, Paper paper = Paper::a4);

}  // namespace notebar
