#pragma once

#include "score/reading.h"

namespace notebar {

// Which of a reading's doubts a person is shown: of those about the grid only the strongest, and those about places.
// Where these are many, one more says that the whole reading is unsure. They come in the order of their places.
void choose_warnings(Reading& reading, std::vector<Doubt> grid_doubts);

// The same, but with every doubt about a place.
void add_strongest(Reading& reading, const std::vector<Doubt>& grid_doubts);

// Whether neither its lines nor any of its magnets are believed, as on a keyboard, a window or a rack of tins.
bool seems_no_board(const Reading& reading);

}  // namespace notebar
