#pragma once

#include "paint/supplies.h"

namespace notebar::paint {

// Fills the area with something that has rows or lines and is no board: a keyboard, shelves, windows, a piano's keys,
// blinds or a page of text. `supplies` may be null.
void paint_furniture(Dice& dice, Canvas& canvas, const cv::Rect2f& area, const Supplies* supplies);

// A photograph from the supplies, or without them patches of colour.
void paint_picture(Dice& dice, Canvas& canvas, const cv::Rect2f& area, const Supplies* supplies);

}  // namespace notebar::paint
