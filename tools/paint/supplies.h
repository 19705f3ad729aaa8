#pragma once

#include <functional>
#include <string>

#include "paint/canvas.h"

namespace notebar::paint {

// In pixels, around the capitals' box of a line of type.
constexpr int type_padding = 14;

// Sets one line.
using Typeface = std::function<cv::Mat1b(const std::string&)>;

// Packaged fonts and photographs. Only the training has them; the checks paint without.
struct Supplies {
    std::function<Typeface(Dice&)> any_typeface;
    std::function<cv::Mat3f(Dice&, cv::Size)> any_picture;
};

}  // namespace notebar::paint
