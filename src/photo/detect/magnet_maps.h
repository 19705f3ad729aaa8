#pragma once

#include <array>

#include "photo/network/network.h"

// What the magnet network sees in the flat picture: every few pixels, whether a magnet's centre is near and what that
// magnet is like, and what else lies there.
namespace notebar {

// The network was taught to see a magnet from every place this near its centre, in pixels.
constexpr float vote_reach = 7;

struct Vote {
    cv::Point2f place;
    float magnet = 0;  // the probability of a magnet, or of a pen's mark that stands for one
    float drawn = 0;   // log odds that it is such a mark
    cv::Point2f centre;
    float diameter = 0;
    std::array<float, 9> colors{};  // log odds, in the order of Color
    std::array<float, 5> shapes{};  // and of Shape
};

class MagnetMaps {
public:
    enum class Area { cover, strip };
    static constexpr int most_looks = 4;

    explicit MagnetMaps(const cv::Mat3b& flat);

    // Shows the network the picture turned or mirrored in another way, and averages what it has said.
    void look_again();
    int looks() const { return looks_; }

    // In order of y.
    std::vector<Vote> votes() const;
    // The probability that the point lies under a hand or some thing, or on a strip.
    float at(Area area, cv::Point2f point) const;

private:
    NetworkInput input_;
    NetworkOutput output_;
    int looks_ = 1;
};

}  // namespace notebar
