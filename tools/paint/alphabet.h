#pragma once

#include <string_view>

#include "paint/canvas.h"

// Letters and digits as pen strokes, each in the several ways that people form it.
namespace notebar::paint {

struct Handwriting {
    float slant = 0;       // sideways shift for each unit of height
    float width = 1;       // of a letter, against the usual
    float untidiness = 0;  // 0 is print, 1 a hurried child
    float spacing = 0.15F;
    bool has_rare_forms = false;  // joined-up, hasty and foreign ones
};

Handwriting any_handwriting(Dice& dice);

// Capitals reach from y = 0 down to 1, and the text starts at x = 0. Characters without a form leave a gap.
std::vector<Path> strokes_of(Dice& dice, const Handwriting& hand, std::string_view text);

bool has_strokes_for(std::string_view text);

cv::Rect2f bounds_of(const std::vector<Path>& strokes);

// A smooth curve through the points.
Path curve_through(const Path& points);

}  // namespace notebar::paint
