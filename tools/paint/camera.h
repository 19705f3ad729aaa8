#pragma once

#include "paint/board.h"

namespace notebar::paint {

struct PaintedPhoto {
    cv::Mat3b pixels;
    cv::Size size;  // steps and rows
    std::vector<PaintedNote> notes;
    std::vector<Piece> pieces;  // the notes' first
};

// A careless photo of a random board: 3x3 to 32x24, tilted up to 45 degrees and rolled up to 30, through a bulging
// lens.
PaintedPhoto paint_photo(Dice& dice, Layout layout);

}  // namespace notebar::paint
