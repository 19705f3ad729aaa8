#pragma once

#include "paint/surface.h"

// What a worksheet has in place of plain cells.
namespace notebar::paint {

// A box or a ring of its own for each cell of a ruling with gutters both ways, and perhaps one frame round all.
void draw_boxes(Dice& dice, Canvas& canvas, const Ruling& ruling, const Pen& pen);

// Rings, letters, both or a dot in every cell; or framed numbers in some, as on a game board.
void print_guides(Dice& dice, Canvas& canvas, const Ruling& ruling, const Surface& surface, const Script& script);

}  // namespace notebar::paint
