#include "photo/detect/network.h"

#include <algorithm>
#include <opencv2/core.hpp>

#include "photo/detect/convolution.h"
#include "photo/warp/geometry.h"

namespace notebar {
namespace {

// This file mirrors tools/train/train.py: the layers, the input's scaling and the meaning of the outputs.
constexpr std::array<Layer, 9> architecture{{{3, 16, 2},
                                             {3, 16, 1},
                                             {3, 32, 2},
                                             {3, 32, 1},
                                             {3, 96, 2},
                                             {3, 96, 1},
                                             {3, 96, 1},
                                             {3, 64, 1},
                                             {1, 32, 1, false}}};
enum Output { magnet_odds, writing_odds, offset_x, offset_y, log_diameter, first_color, first_shape = first_color + 9 };
constexpr float input_dark_offset = 16;
constexpr float input_gain = 2;
constexpr float offset_unit = vote_spacing / 2.F;
constexpr float diameter_unit = 16;

constexpr std::size_t weight_count() {
    std::size_t count = 0;
    int inputs = 3;
    for (const Layer& layer : architecture) {
        count += (layer.side * layer.side * inputs + 1) * layer.outputs;
        inputs = layer.outputs;
    }
    return count;
}

alignas(2) constexpr unsigned char half_weights[] =
#include "network_weights.inc"
    ;
static_assert(sizeof half_weights == 2 * weight_count() + 1, "network.weights does not fit the architecture");

std::span<const float> weights() {
    static const cv::Mat1f floats = [] {
        cv::Mat converted;
        cv::Mat(1, static_cast<int>(weight_count()), CV_16F, const_cast<unsigned char*>(half_weights))
            .convertTo(converted, CV_32F);
        return converted;
    }();
    return {floats[0], floats.total()};
}

// Logarithms relative to the board's usual brightness, so that exposure does not matter.
FeatureMap network_input(const cv::Mat3b& flat) {
    std::vector<float> brightness;
    for (int y = 0; y < flat.rows; y += 4) {
        for (int x = 0; x < flat.cols; x += 4)
            brightness.push_back(static_cast<float>(flat(y, x)[0] + flat(y, x)[1] + flat(y, x)[2]) / 3);
    }
    const float usual = quantile(std::move(brightness), 0.5F);
    std::array<float, 256> curve{};
    for (int level = 0; level < 256; ++level)
        curve[level] =
            input_gain * std::log((static_cast<float>(level) + input_dark_offset) / (usual + input_dark_offset));
    FeatureMap input(flat.size(), 3);
    for (int y = 0; y < flat.rows; ++y) {
        std::transform(flat.ptr(y), flat.ptr(y) + 3 * flat.cols, input.at(0, y),
                       [&](uchar level) { return curve[level]; });
    }
    return input;
}

float probability(float log_odds) {
    return 1 / (1 + std::exp(-log_odds));
}

}  // namespace

std::vector<Vote> cast_votes(const cv::Mat3b& flat, int look) {
    const bool upside_down = look % 2 == 1;
    const bool transposed = look >= 2;
    cv::Mat3b shown = flat.clone();
    if (upside_down) cv::flip(shown, shown, -1);
    if (transposed) shown = shown.t();
    const auto in_flat = [&](cv::Point2f point) {
        if (transposed) std::swap(point.x, point.y);
        return upside_down ? point_at(flat.cols - 1, flat.rows - 1) - point : point;
    };

    FeatureMap map = network_input(shown);
    std::span<const float> rest = weights();
    for (Layer layer : architecture) {
        layer.kernel = rest.first(layer.side * layer.side * map.channels() * layer.outputs);
        layer.bias = rest.subspan(layer.kernel.size(), layer.outputs);
        rest = rest.subspan(layer.kernel.size() + layer.bias.size());
        map = convolve(map, layer);
    }
    std::vector<Vote> votes;
    votes.reserve(map.size().area());
    for (int y = 0; y < map.size().height; ++y) {
        for (int x = 0; x < map.size().width; ++x) {
            const float* out = map.at(x, y);
            Vote& vote = votes.emplace_back();
            const cv::Point2f place = point_at(x, y) * vote_spacing;
            vote.place = in_flat(place);
            vote.magnet = probability(out[magnet_odds]);
            vote.writing = probability(out[writing_odds]);
            vote.centre = in_flat(place + cv::Point2f(out[offset_x], out[offset_y]) * offset_unit);
            vote.diameter = diameter_unit * std::exp(out[log_diameter]);
            std::copy_n(out + first_color, vote.colors.size(), vote.colors.begin());
            std::copy_n(out + first_shape, vote.shapes.size(), vote.shapes.begin());
        }
    }
    return votes;
}

}  // namespace notebar
