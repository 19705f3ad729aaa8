#include "photo/network/network.h"

#include <algorithm>
#include <opencv2/core.hpp>
#include <opencv2/core/hal/intrin.hpp>
#include <sstream>
#include <stdexcept>

namespace notebar {
namespace {

constexpr int input_channels = NetworkInput::value_type::channels;

thread_local long long runs_so_far = 0;

Features as_features(const NetworkInput& input) {
    constexpr std::uint8_t zero = 128;
    Features map(input.size(), input_channels, zero);
    for (int y = 0; y < input.rows; ++y) {
        std::transform(input.ptr(y), input.ptr(y) + input.cols * input_channels, map.at(0, y),
                       [](std::uint8_t value) { return value ^ zero; });
    }
    return map;
}

void add_doubled(const Features& coarse, Features& fine) {
    constexpr int lanes = 16;  // of v_uint8x16, which has no name for that in all versions
    for (int y = 0; y < fine.size().height; ++y) {
        for (int x = 0; x < fine.size().width; ++x) {
            std::uint8_t* sum = fine.at(x, y);
            const std::uint8_t* more = coarse.at(x / 2, y / 2);
            for (int c = 0; c < fine.channels(); c += lanes) {
                // Saturating by hand, since OpenCV's own sum is `+` in old versions and v_add in new ones.
                const cv::v_uint8x16 own = cv::v_load(sum + c);
                const cv::v_uint8x16 room = cv::v_sub_wrap(cv::v_setall_u8(UINT8_MAX), own);
                cv::v_store(sum + c, cv::v_add_wrap(own, cv::v_min(room, cv::v_load(more + c))));
            }
        }
    }
}

}  // namespace

cv::Point2f NetworkOutput::in_picture(cv::Point2f place) const {
    return (place + cv::Point2f(0.5F, 0.5F)) * spacing - cv::Point2f(0.5F, 0.5F);
}

cv::Point2f NetworkOutput::on_map(cv::Point2f pixel) const {
    return (pixel + cv::Point2f(0.5F, 0.5F)) / spacing - cv::Point2f(0.5F, 0.5F);
}

Network::Network(std::string_view file) {
    constexpr std::string_view divider = "weights\n";
    const std::size_t end = file.find(divider);
    if (end == std::string_view::npos) throw std::invalid_argument("the network's file has no weights");
    std::istringstream header{std::string(file.substr(0, end))};
    for (std::string word; header >> word;) {
        if (word == "layer") {
            auto& [layer, joins] = steps_.emplace_back();
            header >> layer.side >> layer.stride >> layer.outputs >> joins;
        } else if (word == "output") {
            auto& [name, count] = outputs_.emplace_back();
            header >> name >> count;
        } else if (word == "zoom") {
            header >> zoom_;
        }
    }
    const std::string_view bytes = file.substr(end + divider.size());
    weights_.create(1, static_cast<int>(bytes.size()));
    std::ranges::copy(bytes, weights_.ptr<char>());
    std::span<const std::int8_t> rest(weights_.ptr<std::int8_t>(), bytes.size());
    int inputs = input_channels;
    for (auto& [layer, joins] : steps_) {
        const std::size_t kernel = layer.side * layer.side * inputs * layer.outputs;
        const std::size_t size = kernel + 3 * sizeof(float) * layer.outputs;
        if (rest.size() < size) throw std::invalid_argument("the network's file has too few weights");
        layer.kernel = rest.first(kernel);
        const std::span floats(reinterpret_cast<const float*>(&rest[kernel]), 2 * layer.outputs);
        layer.factors = floats.first(layer.outputs);
        layer.biases = floats.last(layer.outputs);
        rest = rest.subspan(size);
        inputs = layer.outputs;
    }
    if (!rest.empty()) throw std::invalid_argument("the network's file has too many weights");
}

NetworkOutput Network::run(const NetworkInput& input) const {
    ++runs_so_far;
    Features map = as_features(input);
    std::map<int, Features> waiting;
    for (int index = 0; index + 1 < std::ssize(steps_); ++index) {
        Features next = convolve<std::uint8_t>(map, steps_[index].layer);
        if (index > 0 && std::ranges::count(steps_, index - 1, &Step::joins) > 0)
            waiting.emplace(index - 1, std::move(map));
        if (steps_[index].joins < 0) {
            map = std::move(next);
        } else {
            map = std::move(waiting.at(steps_[index].joins));
            add_doubled(next, map);
        }
    }
    return unpacked(convolve<float>(map, steps_.back().layer));
}

NetworkOutput Network::unpacked(const FeatureMap<float>& last) const {
    NetworkOutput output;
    for (const auto& [layer, joins] : steps_) output.spacing = output.spacing * layer.stride / (joins < 0 ? 1 : 2);
    output.spacing /= zoom_;
    std::vector<cv::Mat1f> maps;
    for (const auto& [name, count] : outputs_) {
        for (int i = 0; i < count; ++i) maps.push_back(output.maps[name].emplace_back(last.size() * zoom_));
    }
    for (int y = 0; y < last.size().height; ++y) {
        const float* channel = last.at(0, y);
        for (cv::Mat1f& map : maps) {
            for (int part = 0; part < zoom_ * zoom_; ++part, ++channel) {
                float* row = map[y * zoom_ + part / zoom_] + part % zoom_;
                for (int x = 0; x < last.size().width; ++x) row[x * zoom_] = channel[x * last.channels()];
            }
        }
    }
    return output;
}

long long network_runs() {
    return runs_so_far;
}

float probability(float log_odds) {
    return 1 / (1 + std::exp(-log_odds));
}

float interpolated(const cv::Mat1f& map, cv::Point2f place) {
    const float x = std::clamp(place.x, 0.F, static_cast<float>(map.cols - 1));
    const float y = std::clamp(place.y, 0.F, static_cast<float>(map.rows - 1));
    const int left = cvFloor(x);
    const int top = cvFloor(y);
    const auto along_row = [&](int row) {
        return std::lerp(map(row, left), map(row, std::min(left + 1, map.cols - 1)), x - static_cast<float>(left));
    };
    return std::lerp(along_row(top), along_row(std::min(top + 1, map.rows - 1)), y - static_cast<float>(top));
}

}  // namespace notebar
