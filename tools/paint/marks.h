#pragma once

#include <string>

#include "paint/canvas.h"

// What pens and printers leave on a board.
namespace notebar::paint {

struct Pen {
    Tint ink;
    float width = 0;
    float opacity = 1;
    float wobble = 0;     // how far a line strays from straight
    float overshoot = 0;  // how far it may run past its end
};

void draw_line(Dice& dice, const Canvas& canvas, cv::Mat1b& mask, const Pen& pen, cv::Point2f from, cv::Point2f to);
std::string any_word(Dice& dice);
// Writes `text` in the middle of `box`, as large as fits.
void write_text(Dice& dice, Canvas& canvas, const std::string& text, const cv::Rect2f& box);
void scribble(Dice& dice, Canvas& canvas, cv::Point2f centre);
// `top` is the point of the staff's top line where the clef starts.
void draw_clef(Dice& dice, Canvas& canvas, const Tint& ink, cv::Point2f top);
// Dust, stray dots and scratches.
void scatter_specks(Dice& dice, Canvas& canvas, const Tint& ink, const cv::Rect2f& area);
void wipe_ink(Dice& dice, Canvas& canvas, const Tint& ink, const cv::Rect2f& area);

}  // namespace notebar::paint
