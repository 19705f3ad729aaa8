#pragma once

#include "paint/board.h"

// Names of rows that a person can read, for a board whose order is `legible`.
namespace notebar::paint {

// How much further out the names stand, so that no magnet on the outer line covers them.
float name_clearance(const BoardOrder& order);
// That, and how much more room than a single letter the longest name needs. None unless the order is legible.
float extra_name_room(const BoardOrder& order);

// A coloured card to write the name in `box` on.
void paint_name_tile(Dice& dice, Canvas& canvas, const Tint& ground, const cv::Rect2f& box);

// In grey levels, between the strokes that the mask covers and the ground around them; 0 if they are too thin to cover.
double ink_contrast(const cv::Mat3b& picture, const cv::Mat1b& ink);

}  // namespace notebar::paint
