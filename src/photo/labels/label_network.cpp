#include "photo/labels/label_network.h"

#include <algorithm>
#include <numeric>
#include <opencv2/core.hpp>

#include "photo/labels/spelling.h"

namespace notebar {
namespace {

// Probabilities of lying in a label's box: some place must reach the first, and the box goes on as far as the second.
constexpr float plain_ink = 0.4F;
constexpr float some_ink = 0.25F;
// The network takes a plain magnet for a tile with a name. What is writing has letters with at least the first
// probability, or if it lies some other way, a pose with the second.
constexpr float least_letter_probability = 0.1F;
constexpr float plain_pose_probability = 0.6F;
// Divides the letters' log odds. The network is surer than it should be of hands and fonts that it has not seen.
constexpr float letter_temperature = 1.25F;
// Some hands write these pairs alike, so that only the column can tell them apart. Each letter gets this share of the
// other's probability.
struct LookAlike {
    char32_t one, other;
    float share;
};
constexpr auto look_alikes = std::to_array<LookAlike>({{'l', '1', 0.3F},
                                                       {'l', 'i', 0.3F},
                                                       {'i', '1', 0.3F},
                                                       {'o', '0', 0.3F},
                                                       {'s', '5', 0.1F},
                                                       {'g', '9', 0.05F},
                                                       {'b', '6', 0.05F},
                                                       {'d', 'o', 0.05F},
                                                       {'s', '8', 0.02F},
                                                       {'g', '8', 0.02F},
                                                       {'s', '3', 0.02F}});
// No one label may rule out a pose.
constexpr float least_pose_probability = 0.005F;

const Network& label_network() {
    static const Network network(
#include "labels.weights.inc"
    );
    return network;
}

void to_probabilities(std::span<float> log_odds) {
    const float highest = std::ranges::max(log_odds);
    for (float& value : log_odds) value = std::exp(value - highest);
    const float total = std::accumulate(log_odds.begin(), log_odds.end(), 0.F);
    for (float& value : log_odds) value /= total;
}

// From where to where a profile's first or highest hump reaches. Its ends are partly covered, and count by that share.
std::pair<float, float> hump_around(const cv::Mat1f& profile, int top) {
    const auto count = static_cast<int>(profile.total());
    int first = top;
    int last = top;
    while (first > 0 && profile(first - 1) > some_ink) --first;
    while (last + 1 < count && profile(last + 1) > some_ink) ++last;
    const float full = *std::max_element(profile.begin() + first, profile.begin() + last + 1);
    const auto share = [&](int at) { return at >= 0 && at < count ? profile(at) / full : 0; };
    return {static_cast<float>(first + 1) - share(first) - share(first - 1),
            static_cast<float>(last) + share(last) + share(last + 1)};
}

}  // namespace

WindowReading::WindowReading(const cv::Mat3b& window)
    : output_(label_network().run(network_input(window))), ink_(output_["ink"][0].clone()) {
    for (float& value : ink_) value = probability(value);
}

std::vector<cv::Rect2f> WindowReading::writing() const {
    cv::Mat1f columns;
    cv::reduce(ink_, columns, 0, cv::REDUCE_MAX);
    std::vector<cv::Rect2f> boxes;
    for (int x = ink_.cols - 1; x >= 0; --x) {
        if (columns(x) < plain_ink) continue;
        const auto [left, right] = hump_around(columns, x);
        const int end = std::min(cvCeil(right), ink_.cols);
        while (x > 0 && columns(x - 1) > some_ink) --x;
        cv::Mat1f rows;
        cv::reduce(ink_.colRange(x, end), rows, 1, cv::REDUCE_MAX);
        // Of two labels that are one above the other, the one nearer the middle.
        const float middle = static_cast<float>(rows.rows - 1) / 2;
        const auto weight = [&](int y) { return rows(y) * (2 - std::abs(static_cast<float>(y) - middle) / middle); };
        int top = 0;
        for (int y = 1; y < rows.rows; ++y) top = weight(y) > weight(top) ? y : top;
        const auto [upper, lower] = hump_around(rows, top);
        const cv::Rect2f box(cv::Point2f(left, upper) * output_.spacing, cv::Point2f(right, lower) * output_.spacing);
        const auto slack = static_cast<float>(output_.spacing);
        const Spelling spelling{{letters(box.x - slack, box.br().x + slack)}};
        if (1 - spelling.chance_of(U"").whole > least_letter_probability ||
            std::exp(std::ranges::max(poses(box))) > plain_pose_probability)
            boxes.push_back(box);
    }
    return boxes;
}

PoseOdds WindowReading::poses(const cv::Rect2f& box) const {
    const cv::Point2f start = box.tl() / output_.spacing;
    const cv::Point2f end = box.br() / output_.spacing;
    const cv::Rect area =
        cv::Rect(cv::Point(cvFloor(start.x), cvFloor(start.y)), cv::Point(cvCeil(end.x), cvCeil(end.y))) &
        cv::Rect({}, ink_.size());
    PoseOdds odds{};
    if (area.empty()) return odds;
    const double ink = cv::sum(ink_(area))[0] + 1e-6;
    for (int pose = 0; pose < pose_count; ++pose)
        odds.at(pose) = static_cast<float>(output_["pose"][pose](area).dot(ink_(area)) / ink);
    to_probabilities(odds);
    for (float& value : odds) value = std::log(value + least_pose_probability);
    return odds;
}

cv::Mat1f WindowReading::letters(float left, float right) const {
    const std::vector<cv::Mat1f>& maps = output_["letter"];
    const int first = std::clamp(cvFloor(left / static_cast<float>(output_.spacing)), 0, ink_.cols - 1);
    const int end = std::clamp(cvCeil(right / static_cast<float>(output_.spacing)), first + 1, ink_.cols);
    cv::Mat1f strips = cv::Mat1f::zeros(end - first, static_cast<int>(maps.size()));
    for (int x = first; x < end; ++x) {
        const std::span odds(strips[x - first], maps.size());
        for (std::size_t letter = 0; letter < maps.size(); ++letter) {
            for (int y = 0; y < ink_.rows; ++y)
                odds[letter] += maps[letter](y, x) / (static_cast<float>(ink_.rows) * letter_temperature);
        }
        to_probabilities(odds);
        for (const auto& [one, other, share] : look_alikes) {
            float& own = odds[letter_index(one)];
            float& twin = odds[letter_index(other)];
            std::tie(own, twin) = std::pair(std::max(own, share * twin), std::max(twin, share * own));
        }
    }
    return strips;
}

}  // namespace notebar
