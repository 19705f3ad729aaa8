#pragma once

#include "score/reading.h"

// What a staff's rows play. Letters count from C, which is 0, and go on through the octaves.
namespace notebar {

// The rows beyond each outer line of a staff that needs no more: out to one ledger line.
constexpr int usual_staff_reach = 2;
constexpr int usual_staff_rows = 9 + 2 * usual_staff_reach;

// E4 or G2.
int bottom_line_letter(Clef clef);

// The letter, from 0 to 6, that a key's sharp or flat of this number stands on; the first is number 0.
int key_letter(bool sharp, int number);

// What a key of so many sharps adds to the letter; flats count below zero.
int key_semitones(int sharps, int letter);

// From the bottom row of the lowest staff.
std::vector<Pitch> staff_pitches(const StaffFacts& staff, int rows);

// Such as "bass clef, 2 sharps, 3/4".
std::string signature_text(const StaffFacts& staff);

}  // namespace notebar
