#include "score/staff_pitches.h"

#include <fmt/format.h>

#include <cstdlib>

#include "support/text.h"

namespace notebar {
namespace {

constexpr int letters_an_octave = 7;
constexpr int rows_within_lines = 9;

}  // namespace

int bottom_line_letter(Clef clef) {
    return clef == Clef::treble ? 4 * letters_an_octave + 2 : 2 * letters_an_octave + 4;
}

int key_letter(bool sharp, int number) {
    // Sharps rise by fifths from F, and flats by fourths from B.
    return (sharp ? 3 + 4 * number : 6 + 3 * number) % letters_an_octave;
}

int key_semitones(int sharps, int letter) {
    for (int number = 0; number < std::abs(sharps); ++number) {
        if (key_letter(sharps > 0, number) == letter % letters_an_octave) return sharps > 0 ? 1 : -1;
    }
    return 0;
}

std::vector<Pitch> staff_pitches(const StaffFacts& staff, int rows) {
    constexpr std::array naturals{0, 2, 4, 5, 7, 9, 11};
    const int rows_a_staff = rows / static_cast<int>(staff.clefs.size());
    std::vector<Pitch> pitches;
    for (auto clef = staff.clefs.rbegin(); clef != staff.clefs.rend(); ++clef) {
        const int lowest = bottom_line_letter(*clef) - (rows_a_staff - rows_within_lines) / 2;
        for (int letter = lowest; letter < lowest + rows_a_staff; ++letter)
            pitches.push_back({12 * (letter / letters_an_octave + 1) + naturals.at(letter % letters_an_octave) +
                               key_semitones(staff.sharps, letter)});
    }
    return pitches;
}

std::string signature_text(const StaffFacts& staff) {
    std::string text;
    for (const Clef clef : staff.clefs)
        text += std::string(text.empty() ? "" : " and ") + (clef == Clef::bass ? "bass" : "treble");
    text += " clef";
    if (staff.sharps != 0) text += ", " + counted(std::abs(staff.sharps), staff.sharps > 0 ? "sharp" : "flat");
    if (staff.metre) text += fmt::format(", {}/{}", staff.metre->beats, staff.metre->unit);
    return text;
}

}  // namespace notebar
