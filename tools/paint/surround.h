#pragma once

#include "paint/marks.h"

namespace notebar::paint {

// Paints a frame or a bare edge around `board`, and beyond it a wall or a table with whatever lies there.
void paint_surround(Dice& dice, Canvas& canvas, const cv::Rect2f& board, const Supplies* supplies = nullptr);

}  // namespace notebar::paint
