#include "sound/listen/listen.h"

#include <cmath>
#include <numbers>

#include "sound/listen/band_filter.h"
#include "sound/listen/notes.h"
#include "sound/listen/novelty.h"
#include "sound/listen/pitch_finder.h"
#include "sound/listen/recording.h"

namespace notebar {

namespace {

// Two periods of the lowest pitch. Longer would blur quick notes together.
constexpr double window_seconds = 0.05;
// Loudness is taken over the middle of the window only, to show the short gap between two notes.
constexpr double level_share = 0.6;

// Cuts a stream of samples into overlapping windows, the first centred on the first sample, and describes each.
class Analyser {
public:
    explicit Analyser(int sample_rate)
        : band_(sample_rate),
          window_(static_cast<std::size_t>(window_seconds * band_.output_rate())),
          pitch_(band_.output_rate(), window_),
          novelty_(band_.output_rate(), window_),
          samples_(window_ / 2),
          level_taper_(static_cast<std::size_t>(level_share * static_cast<double>(window_))) {
        const auto size = static_cast<double>(level_taper_.size());
        for (std::size_t at = 0; at < level_taper_.size(); ++at) {
            level_taper_[at] =
                static_cast<float>(2 * std::pow(std::sin(std::numbers::pi * (at + 0.5) / size), 2) / size);
        }
    }

    void hear(std::span<const float> block) {
        band_.filter(block, samples_);
        while (next_start() + window_ <= samples_.size()) {
            moments_.push_back(describe(std::span(samples_).subspan(next_start(), window_)));
        }
        const std::size_t used = next_start();
        samples_.erase(samples_.begin(), samples_.begin() + static_cast<std::ptrdiff_t>(used));
        dropped_ += used;
    }

    const std::vector<Moment>& moments() const { return moments_; }

private:
    std::size_t next_start() const {
        return std::lround(static_cast<double>(moments_.size()) * moment_seconds * band_.output_rate()) - dropped_;
    }

    Moment describe(std::span<const float> window) {
        const float* middle = &window[(window_ - level_taper_.size()) / 2];
        float power = 1e-12F;
        for (std::size_t at = 0; at < level_taper_.size(); ++at) power += level_taper_[at] * middle[at] * middle[at];
        Moment moment{.level = 10 * std::log10(power)};
        novelty_.measure(window, moment);
        if (moment.level > silence_level) moment.candidates = pitch_.find(window);
        return moment;
    }

    BandFilter band_;
    std::size_t window_;
    PitchFinder pitch_;
    NoveltyMeter novelty_;
    std::vector<float> samples_;
    std::size_t dropped_ = 0;
    std::vector<float> level_taper_;
    std::vector<Moment> moments_;
};

}  // namespace

std::vector<HeardNote> listen(const std::filesystem::path& recording, bool* broke_off) {
    Recording audio(recording);
    Analyser analyser(audio.sample_rate());
    for (auto block = audio.read(); !block.empty(); block = audio.read()) analyser.hear(block);
    analyser.hear(std::vector<float>(static_cast<std::size_t>(window_seconds / 2 * audio.sample_rate())));
    if (broke_off != nullptr) *broke_off = audio.broke_off();
    return find_notes(analyser.moments());
}

}  // namespace notebar
