#pragma once

#include <optional>
#include <string>
#include <vector>

#include "paper/pages.h"
#include "paper/sheet/key.h"
#include "score/score.h"

// A score as it is written down: every choice that the MusicXML and LilyPond writers share is made here, once.
namespace notebar {

// Written time counts sixty-fourth notes.
constexpr int quarter_note = 16;
constexpr int whole_note = 4 * quarter_note;

struct NoteValue {
    int undotted = quarter_note;  // a power of two
    bool dotted = false;
    int length() const { return dotted ? undotted * 3 / 2 : undotted; }
    bool operator==(const NoteValue&) const = default;
};

struct Head {
    Pitch pitch;
    bool tied_back = false;
    bool tied_on = false;
};

// One stem with its heads, lowest first. With no heads it is a rest.
struct Chord {
    int start = 0;  // in its measure
    NoteValue value;
    std::vector<Head> heads;
};

enum class Stems { free, up, down };

// What one voice does in one measure; no chords when it is silent throughout.
struct Passage {
    std::vector<Chord> chords;
    Stems stems = Stems::free;
};

enum class Clef { treble, bass, percussion };

struct Staff {
    Clef clef = Clef::treble;
    std::vector<std::vector<Passage>> voices;  // [voice][measure]; at least one voice

    // Whether this voice writes the measure's rest: the first does, when all are silent.
    bool shows_rest(std::size_t voice, std::size_t measure) const;
};

struct Part {
    Instrument instrument;
    std::string name;
    std::vector<Staff> staves;
};

struct TempoMark {
    NoteValue beat;
    double beats_a_minute = 120;
};

struct Sheet {
    std::string title;
    TempoMark tempo;
    Key key;
    std::vector<Metre> measures;
    std::vector<Part> parts;
    std::vector<std::string> warnings;  // what could not be written exactly
};

struct SheetSettings {
    std::string title;
    std::optional<Key> key;  // guessed from the notes when absent
};

Sheet notate(const Score& score, const SheetSettings& settings);

std::string to_musicxml(const Sheet& sheet);
std::string to_lilypond(const Sheet& sheet, Paper paper = Paper::a4);

}  // namespace notebar
