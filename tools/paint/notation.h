#pragma once

#include "paint/board.h"
#include "paint/engraver.h"

namespace notebar::paint {

// A board or a page with a tune on its staves.
struct Notation {
    std::vector<Tune> tunes;  // one for each staff, from the top
    bool joined = false;      // two staves that sound together
    SignStyle style;
    bool with_magnets = false;
};

// With `advanced`, it may hold signs that are beyond a beginner.
Notation any_notation(Dice& dice, int staves, int measures, bool advanced);

struct NotatedBoard {
    PaintedBoard board;
    std::vector<PaintedSign> signs;  // which point into the notation's tunes
    cv::Mat1b sign_ink;              // on the canvas: all signs but magnets
};

// Of the order, only the scale, the surround, the parallax, the supplies and a pegboard count.
NotatedBoard paint_notation(Dice& dice, const Notation& notation, const BoardOrder& order);

}  // namespace notebar::paint
