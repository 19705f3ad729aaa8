#include "sound/render/mixer.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

namespace notebar {
namespace {

// Adds loud random 16-bit notes to the mixer, and returns their exact sum.
std::vector<long> add_random_notes(Mixer& mixer, std::mt19937& random) {
    std::vector<long> sum(8000);
    for (int notes = 1 + static_cast<int>(random() % 40); notes > 0; --notes) {
        const size_t start = random() % 2000;
        std::vector<float> clip(2 * (random() % 2000));
        for (size_t i = 0; i < clip.size(); ++i) {
            const auto sample = static_cast<std::int16_t>(random());
            clip[i] = static_cast<float>(sample) / 32768;
            sum[2 * start + i] += sample;
        }
        mixer.add(static_cast<std::int64_t>(start), clip);
    }
    return sum;
}

}  // namespace

TEST(Mixer, WithoutTheLimiterItSaturatesAndNeverWraps) {
    std::mt19937 random(5);
    for (int round = 0; round < 30; ++round) {
        Mixer mixer({.limiter = false});
        const std::vector<long> sum = add_random_notes(mixer, random);
        std::vector<std::int16_t> heard(sum.size());
        for (size_t at = 0, count = 0; at < heard.size(); at += count) {
            count = std::min<size_t>(2 * (1 + random() % 700), heard.size() - at);
            mixer.pull({&heard[at], count});
        }
        for (size_t i = 0; i < sum.size(); ++i) ASSERT_EQ(heard[i], std::clamp(sum[i], -32768L, 32767L));
        ASSERT_EQ(mixer.clamped_samples(), std::ranges::count_if(sum, [](long s) { return s < -32768 || s > 32767; }));
    }
}

TEST(Mixer, TheLimiterKeepsTheClampIdleAtAnyGain) {
    std::mt19937 random(6);
    for (int round = 0; round < 30; ++round) {
        Mixer mixer({.gain_db = 2.0 * round});
        const std::vector<long> sum = add_random_notes(mixer, random);
        std::vector<std::int16_t> heard(sum.size());
        mixer.pull(heard);
        ASSERT_EQ(mixer.clamped_samples(), 0);
        for (size_t i = 0; i < sum.size(); ++i) ASSERT_GE(heard[i] * sum[i], 0);
        ASSERT_GT(std::ranges::max(heard), 20000);
    }
}

TEST(Mixer, ANoteAddedLateStartsSoonAndWhole) {
    Mixer mixer({.channels = 1});
    std::vector<std::int16_t> heard(1000);
    mixer.pull(heard);
    mixer.add(10, std::vector<float>(100, 0.5F));
    mixer.pull(heard);
    EXPECT_EQ(std::ranges::count(heard, 16384), 100);
    EXPECT_LE(std::ranges::find(heard, 16384) - heard.begin(), Mixer::lookahead);
}

}  // namespace notebar
