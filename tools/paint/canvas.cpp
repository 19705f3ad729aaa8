#include "paint/canvas.h"

#include <opencv2/imgproc.hpp>

namespace notebar::paint {
namespace {

constexpr int subpixel_bits = 4;

std::vector<cv::Point> subpixel_points(const Path& path, float scale) {
    std::vector<cv::Point> points;
    points.reserve(path.size());
    for (const cv::Point2f& point : path)
        points.emplace_back((point * scale - cv::Point2f(0.5F, 0.5F)) * (1 << subpixel_bits));
    return points;
}

}  // namespace

Canvas::Canvas(cv::Size2f size, float pixels_a_cell, const Tint& ground)
    : scale(pixels_a_cell),
      light(cvRound(size.height * scale), cvRound(size.width * scale), ground),
      gloss(light.size(), 1.F),
      truth{blank_mask(), blank_mask(), blank_mask(), blank_mask()} {}

void Canvas::stroke(cv::Mat1b& mask, const Path& path, float width, int coverage) const {
    // OpenCV's smoothed lines come out about a pixel wider than asked.
    const float pixels = width * scale;
    const int thickness = std::max(1, cvRound(pixels - 0.8F));
    const float share = std::min(1.F, pixels / 1.3F);
    cv::polylines(mask, subpixel_points(path, scale), false, static_cast<float>(coverage) * share, thickness,
                  cv::LINE_AA, subpixel_bits);
}

void Canvas::fill(cv::Mat1b& mask, const Path& outline) const {
    cv::fillPoly(mask, std::vector<std::vector<cv::Point>>{subpixel_points(outline, scale)}, 255, cv::LINE_AA,
                 subpixel_bits);
}

void Canvas::apply(const cv::Mat1b& mask, const Tint& tint, float opacity) {
    for (int y = 0; y < light.rows; ++y) {
        for (int x = 0; x < light.cols; ++x) {
            if (mask(y, x) != 0) light(y, x) += (tint - light(y, x)) * (opacity * static_cast<float>(mask(y, x)) / 255);
        }
    }
}

void Canvas::paint(const Path& outline, const Tint& tint, float opacity) {
    Path pixels = outline;
    for (cv::Point2f& point : pixels) point *= scale;
    const cv::Rect area = (cv::boundingRect(pixels) - cv::Point(2, 2) + cv::Size(4, 4)) & cv::Rect({}, light.size());
    if (area.empty()) return;
    Canvas part = *this;
    part.light = light(area);
    Path within = outline;
    for (cv::Point2f& point : within) point -= cv::Point2f(area.tl()) / scale;
    cv::Mat1b mask = part.blank_mask();
    part.fill(mask, within);
    part.apply(mask, tint, opacity);
}

Tint tint_from(float hue, float saturation, float value) {
    cv::Mat3f pixel(1, 1, Tint(std::fmod(hue + 360, 360.F), saturation, value));
    cv::cvtColor(pixel, pixel, cv::COLOR_HSV2BGR);
    cv::pow(pixel, display_gamma, pixel);
    return pixel(0, 0);
}

Tint any_tint(Dice& dice) {
    const cv::Vec3f hsv{dice.between(0, 360), dice.between(0, 0.8F), dice.between(0.15F, 0.95F)};
    return tint_from(hsv[0], hsv[1], hsv[2]);
}

Tint tint_within(Dice& dice, cv::Vec3f low_hsv, cv::Vec3f high_hsv) {
    cv::Vec3f hsv;
    for (int i = 0; i < 3; ++i) hsv[i] = dice.between(low_hsv[i], high_hsv[i]);
    return tint_from(hsv[0], hsv[1], hsv[2]);
}

Path oblong(cv::Point2f middle, cv::Point2f along, cv::Point2f across) {
    return {middle - along - across, middle + along - across, middle + along + across, middle - along + across};
}

Path oval(cv::Point2f middle, cv::Point2f along, cv::Point2f across) {
    constexpr int corners = 24;
    Path path;
    for (int i = 0; i <= corners; ++i) {
        const float angle = full_turn * static_cast<float>(i) / corners;
        path.push_back(middle + along * std::cos(angle) + across * std::sin(angle));
    }
    return path;
}

Path outline_of(const cv::Rect2f& area) {
    return {area.tl(), {area.x + area.width, area.y}, area.br(), {area.x, area.y + area.height}};
}

cv::Mat1f clouds(Dice& dice, cv::Size size, cv::Size2f grain) {
    cv::Mat1f coarse(cvCeil(static_cast<float>(size.height) / grain.height) + 1,
                     cvCeil(static_cast<float>(size.width) / grain.width) + 1);
    dice.rng().fill(coarse, cv::RNG::NORMAL, 0, 1);
    cv::Mat1f smooth;
    cv::resize(coarse, smooth, size, 0, 0, cv::INTER_CUBIC);
    return smooth;
}

void shade(cv::Mat3f& light, const cv::Mat1f& factor) {
    for (int y = 0; y < light.rows; ++y) {
        for (int x = 0; x < light.cols; ++x) light(y, x) *= std::max(0.F, factor(y, x));
    }
}

}  // namespace notebar::paint
