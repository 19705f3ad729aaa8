#pragma once

#include <string>

#include "score/note_settings.h"

namespace notebar {

// How the warning starts.
constexpr std::string_view unsure_names_warning = "the rows' names cannot be read surely";

struct RowChoice {
    std::vector<Pitch> pitches;  // from the bottom; there may be more or fewer than the board has rows
    PitchSource source = PitchSource::usual;
    std::optional<std::string> warning;
    std::optional<std::string> notice;
};

// Pitches that a flag, a preset or a printed code states beat the board's labels and its clef, which beat the default.
RowChoice choose_rows(const Reading& reading, const NoteSettings& settings);

}  // namespace notebar
