#include "photo/labels/label_view.h"

#include <algorithm>
#include <numeric>
#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"

namespace notebar {
namespace {

// In cells.
constexpr float label_reach = 2.2F;
constexpr float label_step = 1.F / WritingMap::per_cell;
// The grid network marks writing this much wider than it is, on each side.
constexpr float writing_halo = 0.06F;
// Of the window: the height that writing is brought to, and the most of its width that it may take.
constexpr float usual_text_height = 0.52F;
constexpr float widest_text = 0.8F;

const Network& label_network() {
    static const Network network(
#include "labels.weights.inc"
    );
    return network;
}

// A label's answer is the mean of the network's over the window. What the training favoured is taken out.
template <std::size_t count>
void take_probabilities(const std::vector<cv::Mat1f>& maps, std::array<float, count>& probabilities,
                        float first_favoured_by = 1) {
    for (std::size_t i = 0; i < count; ++i) probabilities[i] = std::exp(static_cast<float>(cv::mean(maps.at(i))[0]));
    probabilities[0] /= first_favoured_by;
    const float total = std::accumulate(probabilities.begin(), probabilities.end(), 0.F);
    for (float& share : probabilities) share /= total;
}

SeenLabel label_in(const cv::Mat3b& window) {
    const NetworkOutput output = label_network().run(network_input(window));
    SeenLabel label;
    take_probabilities(output["word"], label.words);
    take_probabilities(output["sign"], label.signs);
    take_probabilities(output["octave"], label.octaves);
    take_probabilities(output["digit"], label.digits);
    take_probabilities(output["pose"], label.poses, 1 + pose_count * upright_share / (1 - upright_share));
    return label;
}

bool is_settled(const SeenLabel& label) {
    constexpr float settled_probability = 0.97F;
    return std::min({std::ranges::max(label.words), std::ranges::max(label.signs), std::ranges::max(label.octaves)}) >
           settled_probability;
}

void blend(SeenLabel& label, const SeenLabel& other, float share) {
    const auto mix = [share](auto& own, const auto& others) {
        for (std::size_t i = 0; i < own.size(); ++i) own[i] += share * (others[i] - own[i]);
    };
    mix(label.words, other.words);
    mix(label.signs, other.signs);
    mix(label.octaves, other.octaves);
}

// Places beside one side of the ruled cells: so far `along` it from the top or left, and so far `out`.
struct Margin {
    cv::Rect cells;
    int side;

    int length() const { return side % 2 == 0 ? cells.width : cells.height; }
    cv::Point2f index(float along, float out) const {
        const cv::Rect2f area = cells;
        const std::array places{cv::Point2f(area.x + along, area.br().y + out),
                                cv::Point2f(area.br().x + out, area.y + along),
                                cv::Point2f(area.x + along, area.y - out), cv::Point2f(area.x - out, area.y + along)};
        return places.at(side);
    }
};

// From how far out to how far the labels lie. A title or a neighbour's labels further out are no part of that.
std::pair<float, float> label_band(const WritingMap& writing, const Margin& margin) {
    std::vector<float> profile(cvRound(label_reach / label_step));
    for (std::size_t out = 0; out < profile.size(); ++out) {
        for (int along = 0; along < margin.length() * WritingMap::per_cell; ++along)
            profile[out] += writing.at(margin.index((static_cast<float>(along) + 0.5F) * label_step,
                                                    (static_cast<float>(out) + 0.5F) * label_step));
    }
    const float highest = std::ranges::max(profile);
    auto first = std::ranges::find_if(profile, [&](float sum) { return sum >= highest / 2; });
    const auto is_gap = [&](float sum) { return sum < highest / 4; };
    const auto last = std::find_if(first, profile.end(), is_gap);
    while (first != profile.begin() && !is_gap(*(first - 1))) --first;
    return {static_cast<float>(first - profile.begin()) * label_step,
            static_cast<float>(last - profile.begin()) * label_step};
}

}  // namespace

bool is_written_at_lines(const Ruling& ruling) {
    float lead = 0;
    for (int side = 0; side < 4; ++side) {
        const Margin margin{ruling.crossed, side};
        const auto [near, far] = label_band(ruling.writing, margin);
        for (int line = 0; line < margin.length(); ++line) {
            const auto at = [&, out = (near + far) / 2](float along) {
                return ruling.writing.at(margin.index(static_cast<float>(line) + along, out));
            };
            lead += (at(0) + at(1)) / 2 - at(0.5F);
        }
    }
    return lead > 0;
}

SideLabels::SideLabels(const FlatGrid& grid, Layout layout, int side, float written_probability)
    : photo_(grid.photo), flat_to_photo_(grid.to_photo) {
    const bool on_lines = layout == Layout::lines;
    const Margin margin{on_lines ? grid.ruling.crossed : cv::Rect({}, grid.lines.cells()), side};
    const auto [near, far] = label_band(grid.ruling.writing, margin);
    // One label may be longer than most.
    constexpr float overhang = 0.4F;
    const float from = std::max(0.F, near - overhang);
    for (int place = 0; place < margin.length() + (on_lines ? 1 : 0); ++place) {
        const float start = static_cast<float>(place) - (on_lines ? 0.5F : 0);
        Polyline inked;
        for (int along = 0; along < WritingMap::per_cell; ++along) {
            for (int out = 0; from + static_cast<float>(out) * label_step < far + overhang; ++out) {
                const cv::Point2f index = margin.index(start + (static_cast<float>(along) + 0.5F) * label_step,
                                                       from + (static_cast<float>(out) + 0.5F) * label_step);
                if (grid.ruling.writing.at(index) > written_probability) inked.push_back(grid.lines.position(index));
            }
        }
        if (inked.size() < 2) {
            places_.push_back({grid.lines.position(margin.index(start + 0.5F, (near + far) / 2))});
            continue;
        }
        const cv::Rect2f box = cv::boundingRect(inked);
        const float spare = (label_step - 2 * writing_halo) * flat_cell_size;
        places_.push_back({(box.tl() + box.br() - cv::Point2f(1, 1)) / 2, box.size() + cv::Size2f(spare, spare)});
    }
}

int SideLabels::written() const {
    return static_cast<int>(std::ranges::count_if(places_, [](const Place& place) { return !place.size.empty(); }));
}

std::vector<SeenLabel> SideLabels::read(int pose, std::optional<int> most) const {
    cv::Point2f right(pose < pose_count / 2 ? 1 : -1, 0);
    cv::Point2f down(0, 1);
    for (int turn = 0; turn < pose % 4; ++turn)
        std::tie(right, down) = std::pair(perpendicular(right), perpendicular(down));
    const auto upright = [&](cv::Size2f size) { return pose % 2 == 0 ? size : cv::Size2f(size.height, size.width); };
    std::vector<float> heights;
    for (const Place& place : places_) {
        if (!place.size.empty()) heights.push_back(upright(place.size).height);
    }
    const cv::Size2f window = label_window;
    const float tall =
        std::clamp(quantile(heights, 0.5F) / usual_text_height, 0.45F * flat_cell_size, 1.6F * flat_cell_size);

    std::vector<SeenLabel> labels;
    for (const Place& place : places_) {
        if (most && (place.size.empty() || std::ssize(labels) == *most)) continue;
        // In pixels of the flat picture, for each of the window's.
        const cv::Size2f size = upright(place.size);
        const float scale_y = std::max({tall, size.height / widest_text, size.width * 0.45F}) / window.height;
        const float scale_x = std::max(scale_y, size.width / (widest_text * window.width));
        const auto look = [&](float zoom) {
            const cv::Point2f across = right * (scale_x / zoom);
            const cv::Point2f along = down * (scale_y / zoom);
            const cv::Point2f origin =
                place.centre - across * ((window.width - 1) / 2) - along * ((window.height - 1) / 2);
            const Homography to_flat({across.x, along.x, origin.x, across.y, along.y, origin.y, 0, 0, 1});
            return label_in(resample(photo_, flat_to_photo_ * to_flat, label_window));
        };
        SeenLabel& label = labels.emplace_back(look(1));
        if (most || is_settled(label)) continue;
        // Small writing is marked much larger than it is, and so shown too small.
        blend(label, look(1.15F), 1.F / 2);
        blend(label, look(1.4F), 1.F / 3);
    }
    return labels;
}

}  // namespace notebar
