#pragma once

#include "paint/board.h"

namespace notebar::paint {

struct PaintedPhoto {
    cv::Mat3b pixels;
    std::vector<PaintedNote> notes;
    std::vector<Piece> pieces;  // the notes' first
};

// A careless photo of a random board: tilted up to 45 degrees and rolled up to 30, through a bulging lens. The order's
// scale, surround and parallax follow from the view, in which a cell has about `least_cell_pixels` or more.
PaintedPhoto paint_photo(Dice& dice, const BoardOrder& order, float least_cell_pixels);

// A photo, so many pixels wide, in which the board's area is large: tilted up to 25 degrees and rolled up to 12.
cv::Mat3b photo_of(Dice& dice, const PaintedBoard& board, int width);

}  // namespace notebar::paint
