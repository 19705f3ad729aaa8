#pragma once

#include <array>
#include <opencv2/core/mat.hpp>
#include <vector>

// A small convolutional network that looks at the flat picture and says, every few pixels, whether a magnet's centre
// is near and what that magnet is like. tools/train/ makes its weights, from painted boards alone.
namespace notebar {

constexpr int vote_spacing = 8;  // pixels
// The network was taught to see a magnet from every place this near its centre, in pixels.
constexpr float vote_reach = 7;

struct Vote {
    cv::Point2f place;
    float magnet = 0;   // probability
    float writing = 0;  // probability of letters at `place`
    cv::Point2f centre;
    float diameter = 0;
    std::array<float, 9> colors{};  // log odds, in the order of Color
    std::array<float, 5> shapes{};  // and of Shape
};

// Each look, counted from 0, shows the network the picture turned or mirrored in another way.
constexpr int most_looks = 4;
std::vector<Vote> cast_votes(const cv::Mat3b& flat, int look = 0);

}  // namespace notebar
