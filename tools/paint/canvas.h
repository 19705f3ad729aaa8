#pragma once

#include <opencv2/core.hpp>
#include <vector>

#include "paint/dice.h"

// The painter's numbers are the ranges that boards, pens and rooms vary over. Lengths are in cells (a cell's shorter
// side, or a staff's space) unless they say pixels; colours are linear blue, green, red.
namespace notebar::paint {

using Tint = cv::Vec3f;
using Path = std::vector<cv::Point2f>;

constexpr float display_gamma = 2.2F;

// Where things were painted that a network is to point out.
struct Truth {
    cv::Mat1b writing;  // letters and scribbles
    cv::Mat1b lines;    // as they were ruled
    cv::Mat1b gap;      // a ruled line belongs here, but is wiped or left out
    cv::Mat1b cover;    // a hand or some other thing hides the board
};

// The plane of a board, seen from straight ahead.
struct Canvas {
    Canvas(cv::Size2f size, float pixels_a_cell, const Tint& ground);

    float scale;  // pixels a cell
    cv::Mat3f light;
    cv::Mat1f gloss;  // the share of a lamp's reflection that each pixel shows
    Truth truth;

    cv::Rect2f bounds() const {
        return {0, 0, static_cast<float>(light.cols) / scale, static_cast<float>(light.rows) / scale};
    }
    cv::Mat1b blank_mask() const { return cv::Mat1b::zeros(light.size()); }
    void stroke(cv::Mat1b& mask, const Path& path, float width, int coverage = 255) const;
    void fill(cv::Mat1b& mask, const Path& outline) const;
    void apply(const cv::Mat1b& mask, const Tint& tint, float opacity = 1);
    // A smooth-edged area of one tint, at the cost of that area alone.
    void paint(const Path& outline, const Tint& tint, float opacity = 1);
};

// Hue in degrees; saturation and value as a screen shows them.
Tint tint_from(float hue, float saturation, float value);
Tint any_tint(Dice& dice);
Tint tint_within(Dice& dice, cv::Vec3f low_hsv, cv::Vec3f high_hsv);
Path outline_of(const cv::Rect2f& area);
// `along` and `across` reach from the middle to the sides.
Path oblong(cv::Point2f middle, cv::Point2f along, cv::Point2f across);
Path oval(cv::Point2f middle, cv::Point2f along, cv::Point2f across);
// Smooth noise of about unit deviation, with features `grain` pixels across.
cv::Mat1f clouds(Dice& dice, cv::Size size, cv::Size2f grain);
void shade(cv::Mat3f& light, const cv::Mat1f& factor);

}  // namespace notebar::paint
