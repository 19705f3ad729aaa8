#include "photo/overlay/tags.h"

#include <algorithm>
#include <array>

namespace notebar {
namespace {

// From its own side of the ring across to the other, then in ever wider circles.
cv::Rect free_place(const Tag& tag, const std::vector<cv::Rect>& taken, cv::Size picture) {
    const cv::Point side(0, tag.hangs_below ? tag.radius : -tag.radius);
    const auto box_at = [&](cv::Point shift) {
        return cv::Rect(tag.centre + shift - cv::Point(tag.size / 2), tag.size);
    };
    const auto is_free = [&](const cv::Rect& box) {
        return (box & cv::Rect({}, picture)) == box &&
               std::ranges::none_of(taken, [&](const cv::Rect& other) { return !(box & other).empty(); });
    };
    for (const double share : {1.0, 0.5, 0.0, -0.5, -1.0}) {
        if (is_free(box_at(side * share))) return box_at(side * share);
    }
    const std::array<cv::Point, 8> ways{{{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}};
    for (int reach = 2; reach < picture.width; reach += 1 + reach / 4) {
        for (const cv::Point way : ways) {
            if (is_free(box_at(way * reach))) return box_at(way * reach);
        }
    }
    return box_at(side);
}

}  // namespace

std::vector<cv::Rect> place_tags(std::span<const Tag> tags, cv::Size picture) {
    std::vector<cv::Rect> boxes;
    boxes.reserve(tags.size());
    for (const Tag& tag : tags) boxes.push_back(free_place(tag, boxes, picture));
    return boxes;
}

}  // namespace notebar
