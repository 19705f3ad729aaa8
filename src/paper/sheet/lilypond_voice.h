#pragma once

#include "paper/sheet/sheet.h"

// The notes of a LilyPond source; lilypond.cpp puts staves and pages around them.
namespace notebar {

// Measures that are engraved in one go, from `first` to before `last`.
struct Section {
    std::size_t first = 0;
    std::size_t last = 0;
};

std::string voice_source(const Sheet& sheet, const Staff& staff, std::size_t voice, Section section);

// "fis".
std::string letter_and_accidental(const WrittenPitch& note);
// "4." for a dotted quarter.
std::string duration_of(NoteValue value);
// Any length: "4", or "1*5/8" where no value has it.
std::string duration_of(int length);

}  // namespace notebar
