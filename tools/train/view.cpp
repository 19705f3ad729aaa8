#include "train/view.h"

#include <opencv2/imgproc.hpp>

#include "paint/lighting.h"
#include "photo/warp/flatten.h"
#include "train/sample_file.h"

namespace notebar::train {
namespace {

constexpr int sixteenth_bits = 4;

}  // namespace

View::View(const paint::PaintedBoard& board, const Homography& to_pixels, int side)
    : board_(board), to_pixels_(Homography::scaling(1, {-0.5, -0.5}) * to_pixels), side_(side) {}

Homography View::to_canvas() const {
    return Homography::scaling(board_.canvas.scale, {-0.5, -0.5}) * to_pixels_.inverse();
}

cv::Mat3b View::photographed(paint::Dice& dice, float detail) const {
    const int taken = cvRound(static_cast<float>(side_) * detail);
    const double shrink = static_cast<double>(side_) / taken;
    cv::Mat3b picture =
        resample(board_.picture, to_canvas() * Homography::scaling(shrink, cv::Point2d(1, 1) * (shrink / 2 - 0.5)),
                 {taken, taken});
    paint::add_sensor_faults(dice, picture, std::max(0.8F, detail * 1.1F));
    if (dice.chance(0.5F)) paint::retouch(dice, picture);
    if (dice.chance(0.7F)) picture = paint::recompressed(picture, dice.whole(45, 95));
    cv::resize(picture, picture, {side_, side_}, 0, 0, detail > 1 ? cv::INTER_AREA : cv::INTER_LINEAR);
    return picture;
}

cv::Mat1b View::mask_from(const cv::Mat1b& on_canvas, int grown_by) const {
    cv::Mat1b mask = blank();
    if (cv::countNonZero(on_canvas) == 0) return mask;
    const int reach = 1 + 2 * grown_by;
    cv::Mat1b grown;
    cv::dilate(on_canvas > 60, grown, cv::Mat::ones(reach, reach, CV_8U));
    cv::warpPerspective(grown, mask, to_canvas().matrix(), mask.size(), cv::INTER_LINEAR | cv::WARP_INVERSE_MAP);
    return mask;
}

std::vector<cv::Point> View::in_sixteenths(const paint::Path& path) const {
    std::vector<cv::Point> points;
    for (const cv::Point2f& place : path) points.emplace_back(pixel(place) * (1 << sixteenth_bits));
    return points;
}

void View::fill(cv::Mat1b& mask, const paint::Path& outline) const {
    if (outline.size() > 2)
        cv::fillPoly(mask, std::vector<std::vector<cv::Point>>{in_sixteenths(outline)}, 255, cv::LINE_8,
                     sixteenth_bits);
}

void View::stroke(cv::Mat1b& mask, const paint::Path& path, float pixels) const {
    cv::polylines(mask, in_sixteenths(path), false, 255, std::max(1, cvRound(pixels)), cv::LINE_AA, sixteenth_bits);
}

void View::glow(cv::Mat1b& mask, cv::Point2f place, float deviation) const {
    const cv::Point2f centre = pixel(place);
    const cv::Point2f reach(3 * deviation + 1, 3 * deviation + 1);
    const cv::Rect area = cv::Rect(centre - reach, centre + reach) & cv::Rect({}, mask.size());
    for (int y = area.y; y < area.br().y; ++y) {
        for (int x = area.x; x < area.br().x; ++x) {
            const cv::Point2f gap = (point_at(x, y) - centre) / deviation;
            mask(y, x) = std::max(mask(y, x), cv::saturate_cast<uchar>(280 * std::exp(-gap.dot(gap) / 2)));
        }
    }
}

Homography aimed_at(cv::Point2f middle, const cv::Matx22f& linear, cv::Point2f recession, int side) {
    return Homography::scaling(1, {side / 2.0, side / 2.0}) *
           Homography({1, 0, 0, 0, 1, 0, recession.x, recession.y, 1}) *
           Homography({linear(0, 0), linear(0, 1), 0, linear(1, 0), linear(1, 1), 0, 0, 0, 1}) *
           Homography::scaling(1, -middle);
}

cv::Mat1b target_map(const cv::Mat1b& mask) {
    cv::Mat1b map;
    cv::resize(mask, map, mask.size() / 2, 0, 0, cv::INTER_AREA);
    return map * (certain / 255.0);
}

}  // namespace notebar::train
