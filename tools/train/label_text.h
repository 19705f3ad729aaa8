#pragma once

#include <string>

#include "paint/dice.h"

// What the label network learns to read. It is not taught the vocabulary: apart from the names of notes, which must be
// read best, its words are made up.
namespace notebar::train {

struct LabelText {
    std::string stem;
    std::string sign;    // a sharp or a flat, which may be small and raised
    std::string octave;  // may be small and lowered

    std::string whole() const { return stem + sign + octave; }
};

// A `brief` one has three letters at most before its sign.
LabelText any_label(paint::Dice& dice, bool brief);

}  // namespace notebar::train
