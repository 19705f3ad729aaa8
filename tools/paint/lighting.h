#pragma once

#include "paint/canvas.h"

namespace notebar::paint {

// Uneven light, the shadow of an arm, and a lamp's reflection somewhere in `area`.
void light_board(Dice& dice, Canvas& canvas, const cv::Rect2f& area);

// The exposure and colour cast of a camera: linear light to screen values.
cv::Mat3b expose(Dice& dice, const cv::Mat3f& light);

// Blur, sharpening and noise. `blur` is the largest deviation, in pixels.
void add_sensor_faults(Dice& dice, cv::Mat3b& picture, float blur);

cv::Mat3b recompressed(const cv::Mat3b& picture, int jpeg_quality);

}  // namespace notebar::paint
