#include "sound/render/voice.h"

#include <algorithm>
#include <cmath>

#include "score/names.h"

namespace notebar {

void fade_out(Clip& clip, std::int64_t frames, int channels) {
    frames = std::min<std::int64_t>(frames, std::ssize(clip.samples) / channels);
    auto sample = clip.samples.rbegin();
    for (std::int64_t from_end = 0; from_end < frames; ++from_end) {
        const float x = static_cast<float>(from_end) / static_cast<float>(frames);
        for (int c = 0; c < channels; ++c) *sample++ *= x * x * (3 - 2 * x);  // no corner at either end
    }
}

bool is_undamped(Instrument instrument, const AudioSettings& audio) {
    return instrument.drums || (audio.fades && rings_on(instrument));
}

void damp(Clip& clip, std::int64_t held, const AudioSettings& audio) {
    constexpr double damping_seconds = 0.1;  // about a piano's; longer blurs fast passages
    if (!audio.fades) return;
    const auto frames = std::min<std::int64_t>(std::llround(damping_seconds * audio.sample_rate),
                                               std::ssize(clip.samples) / audio.channels - held);
    if (frames <= 0) return;
    clip.samples.resize((held + frames) * audio.channels);
    fade_out(clip, frames, audio.channels);
}

float velocity_gain(int velocity) {
    const float ratio = static_cast<float>(velocity) / default_velocity;
    return ratio * ratio;
}

}  // namespace notebar
