#include "photo/warp/extent.h"

#include <algorithm>
#include <array>
#include <opencv2/core.hpp>
#include <span>

namespace notebar {

cv::Rect strip_along(const cv::Rect& cells, int side, int out) {
    const std::array strips{cv::Rect(cells.x, cells.br().y - 1 + out, cells.width, 1),
                            cv::Rect(cells.br().x - 1 + out, cells.y, 1, cells.height),
                            cv::Rect(cells.x, cells.y - out, cells.width, 1),
                            cv::Rect(cells.x - out, cells.y, 1, cells.height)};
    return strips.at(side);
}

float mean_odds(const cv::Mat1f& odds, const cv::Rect& cells) {
    const cv::Rect known = cells & cv::Rect({}, odds.size());
    float sum = 0;
    int seen = 0;
    for (int y = known.y; y < known.br().y; ++y) {
        for (const float value : std::span(odds[y] + known.x, known.width)) {
            sum += value == unseen_odds ? 0 : value;
            seen += value == unseen_odds ? 0 : 1;
        }
    }
    return seen == 0 ? unseen_odds : sum / static_cast<float>(seen);
}

cv::Rect best_extent(const cv::Mat1f& odds, cv::Rect start) {
    cv::Rect cells = start;
    // Leaving out unseen cells could, rarely, send a side to and fro.
    bool moved = true;
    for (int round = 0; moved && round < 2 * (odds.cols + odds.rows); ++round) {
        moved = false;
        for (int side = 0; side < 4; ++side) {
            const bool thin = (side % 2 == 0 ? cells.height : cells.width) == 1;
            if (!thin && mean_odds(odds, strip_along(cells, side, 0)) < 0) {
                cells = strip_along(cells, side, -1) | strip_along(cells, (side + 2) % 4, 0);
            } else if (mean_odds(odds, strip_along(cells, side, 1)) > 0) {
                cells |= strip_along(cells, side, 1);
            } else {
                continue;
            }
            moved = true;
        }
    }
    return cells;
}

float margin_at(const cv::Mat1f& odds, const cv::Rect& cells, int side) {
    return std::min(mean_odds(odds, strip_along(cells, side, 0)), -mean_odds(odds, strip_along(cells, side, 1)));
}

std::optional<cv::Rect> extent_of_size(const cv::Mat1f& odds, const cv::Rect& cells, cv::Size size) {
    std::optional<cv::Rect> best;
    for (int shift = 0; shift < 9; ++shift) {
        const cv::Rect rival(cells.tl() + cv::Point(shift % 3 - 1, shift / 3 - 1), size);
        const cv::Point moved = rival.br() - cells.br();
        if (std::abs(moved.x) > 1 || std::abs(moved.y) > 1 || (rival & cv::Rect({}, odds.size())) != rival) continue;
        if (!best || mean_odds(odds, rival) > mean_odds(odds, *best)) best = rival;
    }
    return best;
}

}  // namespace notebar
