#pragma once

#include "paint/canvas.h"

namespace notebar::paint {

// The light in a room, and the camera's answer to it.
class Lighting {
public:
    // Uneven light, shadows, and lamps or a window reflected somewhere in `area`.
    Lighting(Dice& dice, const Canvas& canvas, const cv::Rect2f& area);

    // A part of the canvas in screen values.
    cv::Mat3b expose(const Canvas& canvas, const cv::Rect& part) const;

private:
    cv::Mat1f strength_;
    cv::Mat1f glare_;
    Tint glare_tint_;
    Tint gain_;
    float flare_;
    std::vector<uchar> curve_;
};

// Blur, sharpening and noise. `blur` is the largest deviation, in pixels.
void add_sensor_faults(Dice& dice, cv::Mat3b& picture, float blur);

// What a phone does to a picture: it wipes out fine grain, and steepens the middle tones.
void retouch(Dice& dice, cv::Mat3b& picture);
cv::Mat3b recompressed(const cv::Mat3b& picture, int jpeg_quality);

}  // namespace notebar::paint
