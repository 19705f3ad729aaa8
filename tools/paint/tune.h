#pragma once

#include <optional>

#include "paint/dice.h"
#include "photo/signs/sign_kinds.h"
#include "score/score.h"

// Random tunes of the kind that a beginner is given, as they are written.
namespace notebar::paint {

struct WrittenHead {
    int height = 0;  // in half spaces above the bottom line
    std::optional<SignKind> accidental;
};

// A note, a chord, or with no heads a rest.
struct WrittenChord {
    double start = 0;  // in quarter notes
    SignValue value = SignValue::quarter;
    bool dotted = false;
    std::vector<WrittenHead> heads;  // from the bottom
    bool beamed_to_next = false;
    bool bowed_to_next = false;  // by a tie, or by a slur if that is another note
    bool in_triplet = false;

    double beats() const {
        return 4.0 / (1 << static_cast<int>(value)) * (dotted ? 1.5 : 1) * (in_triplet ? 2.0 / 3 : 1);
    }
};

// What a tune keeps from staff to staff.
struct TuneStyle {
    std::optional<SignKind> clef;
    int sharps = 0;  // flats count below zero
    Metre metre;
    bool shows_metre = true;
    bool has_bar_lines = true;
    bool in_beats = false;  // every note is a quarter, as with round magnets
    bool advanced = false;  // with sixteenths, ties, triplets and repeats
    float chord_share = 0;
    float rest_share = 0;
    float accidental_share = 0;

    double measure_beats() const { return 4.0 * metre.beats / metre.unit; }
};

struct Tune {
    TuneStyle style;
    int measures = 0;
    std::vector<WrittenChord> chords;
};

TuneStyle any_tune_style(Dice& dice, bool in_beats, bool advanced);
Tune any_tune(Dice& dice, const TuneStyle& style, int measures);

}  // namespace notebar::paint
