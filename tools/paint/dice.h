#pragma once

#include <cstdint>
#include <initializer_list>
#include <numbers>
#include <opencv2/core.hpp>
#include <random>

namespace notebar::paint {

constexpr float full_turn = 2 * std::numbers::pi_v<float>;

// Seeded choices. The standard distributions would differ from one library to the next.
// Never roll twice among one call's arguments or one operator's operands: compilers differ in which comes first.
class Dice {
public:
    // cv::RNG alone starts alike for neighbouring seeds.
    explicit Dice(std::uint64_t seed) : rng_(std::mt19937_64(seed)()) {}

    float between(float low, float high) { return rng_.uniform(low, high); }
    float around(float reach) { return between(-reach, reach); }
    int whole(int low, int high) { return rng_.uniform(low, high + 1); }
    bool chance(float probability) { return between(0, 1) < probability; }
    // Each doubling is equally likely.
    float scale(float low, float high) { return low * std::pow(high / low, between(0, 1)); }
    cv::Point2f shift(float reach) { return {around(reach), around(reach)}; }
    cv::Point2f inside(const cv::Rect2f& area) {
        return {area.x + between(0, area.width), area.y + between(0, area.height)};
    }
    cv::Point2f direction(float length = 1) {
        const float angle = between(0, full_turn);
        return cv::Point2f(std::cos(angle), std::sin(angle)) * length;
    }
    template <typename T>
    T one_of(std::initializer_list<T> options) {
        return options.begin()[whole(0, static_cast<int>(options.size()) - 1)];
    }
    cv::RNG& rng() { return rng_; }

private:
    cv::RNG rng_;
};

}  // namespace notebar::paint
