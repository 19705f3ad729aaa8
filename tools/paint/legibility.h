#pragma once

#include "paint/board.h"

// What a person can make out in a finished photo. A board whose names or lines nobody could see proves nothing.
namespace notebar::paint {

// Whether every name has room for its letters, and nothing lies on it.
bool names_are_whole(const PaintedBoard& board);

// Whether every name and every ruled line stands out from its ground, after the lens, the sensor and the JPEG.
// `places` gives, for each pixel of the photo, the pixel of the board's canvas that it shows.
bool shows_in(const PaintedBoard& board, const cv::Mat3b& photo, const cv::Mat2f& places);

}  // namespace notebar::paint
