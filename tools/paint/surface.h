#pragma once

#include "paint/marks.h"

namespace notebar::paint {

// What a board is made of, and a pen that shows on it.
struct Surface {
    Tint ground;
    float mottling = 0;
    cv::Size2f grain;
    Pen pen;
};

Surface any_surface(Dice& dice);
Canvas paint_surface(Dice& dice, const Surface& surface, cv::Size2f size, float scale);
// Paints a frame or a bare edge around `board`, and a wall or a table beyond it.
void paint_surround(Dice& dice, Canvas& canvas, const cv::Rect2f& board);

}  // namespace notebar::paint
