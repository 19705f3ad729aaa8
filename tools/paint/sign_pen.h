#pragma once

#include "paint/music_font.h"
#include "photo/signs/sign_kinds.h"

// The shapes of a staff's signs, as a printer, a hand or a pair of scissors makes them. Lengths are in spaces.
namespace notebar::paint {

enum class Medium { printed, drawn, cut_out };

// What one person's or one font's signs have in common.
struct SignStyle {
    Medium medium = Medium::printed;
    int music_font = 0;
    int text_font = 0;
    cv::Size2f head;
    float head_tilt = 0;   // radians, rising to the right
    float line = 0;        // the width of a stem, or of the pen
    float stem = 0;        // its length
    float size = 1;        // of the other signs, against an engraver's
    float narrowness = 1;  // of the same
    float shake = 0;       // how far a stroke strays
    float lean = 0;        // of upright strokes, sideways for each space up
    float flag = 0;        // its greatest width
    float beam = 0;
};

SignStyle any_sign_style(Dice& dice, Medium medium);

class SignPen {
public:
    SignPen(Dice& dice, const Canvas& canvas, const SignStyle& style) : dice_(dice), canvas_(canvas), style_(style) {}

    // Where the next signs go.
    void ink_on(const cv::Mat1b& mask) { mask_ = mask; }

    void line(cv::Point2f from, cv::Point2f to, float width);
    void dot(cv::Point2f centre);
    // Returns half of its width.
    float head(cv::Point2f centre, SignValue value);
    // `inward` is 1 if the stem runs down from the tip, and -1 if up.
    void flag(cv::Point2f tip, float inward);
    void beam(cv::Point2f from, cv::Point2f to);
    void bow(cv::Point2f from, cv::Point2f to, float bulge);
    void glyph(Glyph glyph, const cv::Rect2f& box);
    void digit(int digit, const cv::Rect2f& box);
    void block(const cv::Rect2f& box);

private:
    void fill(const Contours& contours);
    void stroke(const Path& path, float width);
    void drawn_head(const Path& rim, cv::Point2f centre, bool filled);
    Contours placed(Contours shape, const cv::Rect2f& box);

    Dice& dice_;
    const Canvas& canvas_;
    SignStyle style_;
    cv::Mat1b mask_;
};

}  // namespace notebar::paint
