#include "sound/render/mixer.h"

#include <algorithm>
#include <cmath>

#include "support/text.h"

namespace notebar {
namespace {

// 3 ms at 44.1 kHz: the time over which the limiter turns down before a peak.
constexpr std::int64_t mixer_block_frames = Mixer::lookahead / 2;

// Rounds and saturates; returns how many samples did not fit. A float holds sums of 256 16-bit notes exactly.
int clamp_to_16_bits(const float* from, std::span<std::int16_t> to) {
    int clamped = 0;
    for (size_t i = 0; i < to.size(); ++i) {
        const float scaled = from[i] * 32768;
        const float rounded = scaled + std::copysign(0.5F, scaled);
        const auto wide = static_cast<std::int32_t>(std::min(std::max(rounded, -65536.0F), 65536.0F));
        const std::int32_t narrow = std::min(std::max(wide, INT16_MIN), INT16_MAX);
        clamped += narrow != wide ? 1 : 0;
        to[i] = static_cast<std::int16_t>(narrow);
    }
    return clamped;
}

}  // namespace

Mixer::Mixer(const AudioSettings& audio)
    : channels_(audio.channels),
      gain_(static_cast<float>(std::pow(10.0, audio.gain_db / 20))),
      limited_(audio.limiter),
      limiter_(static_cast<double>(mixer_block_frames) / audio.sample_rate) {}

void Mixer::add(std::int64_t start, std::span<const float> samples, float place) {
    const auto offset = static_cast<size_t>(std::max(start * channels_, finished_) - sum_start_);
    if (sum_.size() < offset + samples.size()) sum_.resize(offset + samples.size());
    float* sum = sum_.data() + offset;
    // The two sides' powers add up to the same wherever it stands.
    const float left = gain_ * std::sqrt(channels_ == 2 ? 1 - place : 1);
    const float right = gain_ * std::sqrt(channels_ == 2 ? 1 + place : 1);
    for (size_t i = 0; i < samples.size(); ++i) sum[i] += (i % 2 == 0 ? left : right) * samples[i];
}

void Mixer::pull(std::span<std::int16_t> interleaved) {
    while (!interleaved.empty()) {
        if (pulled_ == finished_) limit_next_block();
        const std::int64_t count = std::min<std::int64_t>(std::ssize(interleaved), finished_ - pulled_);
        clamped_ += clamp_to_16_bits(&sum_[pulled_ - sum_start_], interleaved.first(count));
        pulled_ += count;
        interleaved = interleaved.subspan(count);
    }
}

std::string Mixer::clamping_warning() const {
    return counted(clamped_, "sample") + " clamped at full scale; lower --gain, or turn the preset's limiter on";
}

void Mixer::limit_next_block() {
    // Dropping what has been played only once it is most of the sum moves each sample less than once.
    if (const std::int64_t played = finished_ - sum_start_; played > std::ssize(sum_) * 3 / 4) {
        sum_.erase(sum_.begin(), sum_.begin() + played);
        sum_start_ = finished_;
    }
    const auto offset = static_cast<size_t>(finished_ - sum_start_);
    const size_t size = mixer_block_frames * channels_;
    if (sum_.size() < offset + 2 * size) sum_.resize(offset + 2 * size);
    if (limited_) limiter_.process({&sum_[offset], size}, {&sum_[offset + size], size}, channels_);
    finished_ += static_cast<std::int64_t>(size);
}

}  // namespace notebar
