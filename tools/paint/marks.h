#pragma once

#include <string>

#include "paint/alphabet.h"
#include "paint/supplies.h"

// What pens and printers leave on a board.
namespace notebar::paint {

struct Pen {
    Tint ink;
    float width = 0;
    float opacity = 1;
    float wobble = 0;     // how far a line strays from straight
    float overshoot = 0;  // how far it may run past its end
    float relief = 0;     // how strongly a raised or sunken line is shaded
};

// One person's writing, or one typeface.
struct Script {
    Handwriting hand;
    int typeface = -1;  // one of OpenCV's Hershey fonts, in place of the hand
    float weight = 0;   // a stroke's width over a capital's height
    Typeface font;      // in place of both
};

Script any_script(Dice& dice, const Supplies* supplies = nullptr);
// Never an O or an X, which are marks.
std::string any_word(Dice& dice);
// Writes `text` on `mask` in the middle of `box`, as large as fits.
void write_text(Dice& dice, const Canvas& canvas, cv::Mat1b& mask, const Script& script, const std::string& text,
                const cv::Rect2f& box);
void scribble(Dice& dice, Canvas& canvas, cv::Point2f centre);
// A title, a key in a box, a drawing or some loose lines.
void doodle(Dice& dice, Canvas& canvas, const Script& script, const Pen& pen, const cv::Rect2f& area);
enum class Mark { cross, ring, dot, hatching, flood, tick, blot, face, star };
// In the cell with these four corners.
void draw_mark(Dice& dice, Canvas& canvas, const Path& cell, const Tint& ink, Mark kind);
// `top` is the point of the staff's top line where the clef starts.
void draw_clef(Dice& dice, Canvas& canvas, const Tint& ink, cv::Point2f top, bool is_treble);
// Dust, stray dots and scratches.
void scatter_specks(Dice& dice, Canvas& canvas, const Tint& ink, const cv::Rect2f& area);
void wipe_ink(Dice& dice, Canvas& canvas, const Tint& ink, const cv::Rect2f& area);

}  // namespace notebar::paint
