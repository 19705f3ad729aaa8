#include "photo/detect/ink_color.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"

namespace notebar {
namespace {

// Of the way from the board's colour to the ink's. A black pen in warm light stays under this.
constexpr float least_ink_saturation = 0.35F;
// In degrees, where each colour's hues end.
constexpr std::array<std::pair<float, Color>, 7> hue_ends{{{14, Color::red},
                                                           {40, Color::orange},
                                                           {70, Color::yellow},
                                                           {180, Color::green},
                                                           {255, Color::blue},
                                                           {325, Color::purple},
                                                           {361, Color::red}}};

}  // namespace

Color ink_color(const cv::Mat3b& flat, const cv::Vec3f& board, cv::Point2f centre) {
    const cv::Point2f reach = cv::Point2f(1, 1) * (flat_cell_size / 3);
    std::vector<cv::Vec3f> changes;
    for (const cv::Vec3b& pixel : cv::Mat3b(flat(cv::Rect(centre - reach, centre + reach) & cv::Rect({}, flat.size()))))
        changes.emplace_back(pixel[0] / board[0] - 1, pixel[1] / board[1] - 1, pixel[2] / board[2] - 1);
    // The pixels that differ most from the board are those most fully inked.
    std::ranges::sort(changes, std::greater(), [](const cv::Vec3f& change) { return change.dot(change); });
    cv::Vec3f change;
    for (std::size_t i = 0; i < changes.size() / 12; ++i) change += changes[i];
    const auto [least, most] = std::minmax({change[0], change[1], change[2]});
    const float strength = std::max({-least, most, 1e-6F});
    if (most - least < least_ink_saturation * strength) return most > -least ? Color::white : Color::black;
    cv::Mat3f hsv(1, 1, change / (2 * strength) + cv::Vec3f::all(0.5F));
    cv::cvtColor(hsv, hsv, cv::COLOR_BGR2HSV);
    return std::ranges::find_if(hue_ends, [&](const auto& end) { return hsv(0, 0)[0] < end.first; })->second;
}

}  // namespace notebar
