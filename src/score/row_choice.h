#pragma once

#include <span>
#include <string>

#include "score/note_settings.h"

namespace notebar {

struct RowChoice {
    std::vector<Pitch> pitches;  // from the bottom; there may be more or fewer than the board has rows
    PitchSource source = PitchSource::usual;
    bool sure = true;
    std::optional<std::string> notice;
    bool drums = false;
};

// Pitches that a flag, a preset or a printed code states beat the board's labels and its clef, which beat the default.
RowChoice choose_rows(const Reading& reading, const NoteSettings& settings);

// Names beside one bar hold for those after it. Names that are unclear beside one bar are taken to be those
// that are clear beside another, and are sure if they looked the same.
void carry_rows_on(std::span<Reading> bars);

}  // namespace notebar
