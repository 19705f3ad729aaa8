#include "photo/detect/magnet_maps.h"

#include <opencv2/core.hpp>

#include "photo/warp/geometry.h"

namespace notebar {
namespace {

const Network& magnet_network() {
    static const Network network(
#include "magnets.weights.inc"
    );
    return network;
}

}  // namespace

MagnetMaps::MagnetMaps(const cv::Mat3b& flat) : input_(network_input(flat)), output_(magnet_network().run(input_)) {}

void MagnetMaps::look_again() {
    const bool upside_down = looks_ % 2 == 1;
    const bool transposed = looks_ >= 2;
    // Each is its own inverse, and the two commute.
    const auto turned = [&](const cv::Mat& picture) {
        cv::Mat result = transposed ? picture.t() : picture.clone();
        if (upside_down) cv::flip(result, result, -1);
        return result;
    };
    // To whole pixels of the maps, so that the looks line up.
    const cv::Size spare = output_["magnet"].front().size() * output_.spacing - input_.size();
    NetworkInput padded;
    cv::copyMakeBorder(input_, padded, 0, spare.height, 0, spare.width, cv::BORDER_CONSTANT);
    NetworkOutput other = magnet_network().run(turned(padded));
    std::vector<cv::Mat1f>& offsets = other.maps.at("offset");
    if (transposed) std::swap(offsets[0], offsets[1]);
    for (cv::Mat1f& offset : offsets) offset *= upside_down ? -1 : 1;
    const double share = 1.0 / ++looks_;
    for (auto& [name, maps] : output_.maps) {
        for (std::size_t i = 0; i < maps.size(); ++i)
            cv::addWeighted(maps[i], 1 - share, turned(other[name][i]), share, 0, maps[i]);
    }
}

std::vector<Vote> MagnetMaps::votes() const {
    const cv::Mat1f& magnet = output_["magnet"].front();
    const cv::Mat1f& drawn = output_["drawn"].front();
    const cv::Mat1f& diameter = output_["diameter"].front();
    const std::vector<cv::Mat1f>& offset = output_["offset"];
    const std::vector<cv::Mat1f>& colors = output_["color"];
    const std::vector<cv::Mat1f>& shapes = output_["shape"];
    const auto spacing = static_cast<float>(output_.spacing);
    std::vector<Vote> votes;
    votes.reserve(magnet.total());
    for (int y = 0; y < magnet.rows; ++y) {
        for (int x = 0; x < magnet.cols; ++x) {
            const cv::Point2f place = output_.in_picture(point_at(x, y));
            Vote& vote = votes.emplace_back(Vote{place, probability(magnet(y, x)), drawn(y, x),
                                                 place + cv::Point2f(offset[0](y, x), offset[1](y, x)) * spacing,
                                                 spacing * std::exp(diameter(y, x))});
            for (std::size_t i = 0; i < vote.colors.size(); ++i) vote.colors[i] = colors.at(i)(y, x);
            for (std::size_t i = 0; i < vote.shapes.size(); ++i) vote.shapes[i] = shapes.at(i)(y, x);
        }
    }
    return votes;
}

float MagnetMaps::at(Area area, cv::Point2f point) const {
    constexpr std::array names{"cover", "strip"};
    return probability(interpolated(output_[names.at(static_cast<std::size_t>(area))].front(), output_.on_map(point)));
}

}  // namespace notebar
