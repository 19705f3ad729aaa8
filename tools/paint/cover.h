#pragma once

#include "paint/canvas.h"

// What comes between the camera and the board.
namespace notebar::paint {

// The fingertips reach `tip`, and the arm goes off `toward`. `size` is the palm's width.
void paint_hand(Dice& dice, Canvas& canvas, cv::Point2f tip, cv::Point2f toward, float size);

// A marker pen, a board rubber or a loose sheet.
void paint_left_object(Dice& dice, Canvas& canvas, cv::Point2f centre, cv::Point2f along);

// A marker pen that lies on the board's ledge.
void lay_marker(Dice& dice, Canvas& canvas, cv::Point2f left);

}  // namespace notebar::paint
