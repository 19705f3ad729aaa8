#pragma once

#include <span>

#include "score/note_settings.h"

// The rows of a saved bar. A person who corrects a note changes its pitch and leaves its "row", so the pitch decides.
namespace notebar {

// From the bottom. A bar that does not record them has the preset's or the usual ones, whichever its notes fit. A bar
// from no board has a row for each pitch in it.
std::vector<Pitch> rows_of(const Bar& bar, const NoteSettings& settings);

// The bar with those rows recorded, and with the places of doubts that were saved as bare warnings.
Bar with_rows(Bar bar, const NoteSettings& settings);

// Among `rows`, of which there must be one.
int row_of(const Note& note, std::span<const Pitch> rows, const NoteSettings& settings);

// The bar with the preset's pitches on its rows; a sharp stays a semitone above its row. A bar from no board stays as
// it is. Throws Failure when the preset has too few pitches.
Bar remapped(Bar bar, const NoteSettings& settings);

}  // namespace notebar
