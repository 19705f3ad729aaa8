#pragma once

#include <span>
#include <string>

#include "score/note_names.h"
#include "score/note_settings.h"

namespace notebar {

// The bar as a board, top row first, for a terminal. A note is an "o", or its name where that is not its row's.
// A strip goes on as "-". `row_pitches` name the rows of a bar that does not record its own.
// A bar that did not come from such a board gets a row for each pitch in it.
std::string board_text(Bar bar, std::span<const Pitch> row_pitches, Instrument instrument,
                       NameStyle style = NameStyle::letters);

// The pitches that name a board's rows once the song is transposed; drums stay as they are.
std::vector<Pitch> sounding_rows(const RowPitches& rows, Instrument instrument, int transpose);

}  // namespace notebar
