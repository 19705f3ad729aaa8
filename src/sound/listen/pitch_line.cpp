#include "sound/listen/pitch_line.h"

#include <algorithm>
#include <cmath>
#include <numeric>

// Times are in moments, levels in dB and pitches in semitones.
namespace notebar {
namespace {

// A note's pitch may stray this far for nothing, and further only up to a point; less so at its ends, where it scoops.
constexpr float free_stray = 0.37F;
constexpr float widest_stray = 1.9F;
constexpr float vibrato_share = 0.25F;  // of a quick swing, this much counts
constexpr float opening_moments = 6;
constexpr float closing_moments = 6;
constexpr int vibrato_period = 18;
constexpr float widest_vibrato = 1.5F;
// An instrument's pitch moves less than this in five moments, and a voice's more.
constexpr float steady_wobble = 0.043F;
constexpr int wobble_span = 5;
// A moment counts for next to nothing when it is this far under its surroundings, or this aperiodic.
constexpr float counted_range = 20;
constexpr float unpitched_from = 0.4F;
constexpr float least_weight = 0.02F;
// From its draft's pitch; further off, a candidate belongs to another octave or another sound.
constexpr float glide_reach = 3;
// Singers reach a note from below and sag at its end, so it is heard above the middle of its pitches.
constexpr float settled_share = 0.8F;

}  // namespace

PitchLine::PitchLine(const std::vector<Moment>& moments, const std::vector<Stretch>& drafts)
    : pitches_(moments.size()), weights_(moments.size()), drafted_(moments.size()) {
    std::vector<float> wobbles;
    for (const Stretch& draft : drafts) {
        trace(moments, draft);
        for (int at = draft.first + wobble_span; at < draft.last; ++at) {
            if (weights_[at] > 0) wobbles.push_back(std::abs(pitches_[at] - pitches_[at - wobble_span]));
        }
    }
    if (!wobbles.empty()) steadiness_ = 1 / (1 + std::pow(median(wobbles) / steady_wobble, 4.F));
    smooth_ = pitches_;
    for (int first = 0; first + vibrato_period < std::ssize(moments); ++first) {
        const float total = weight_of({first, first + vibrato_period});
        if (total > 0)
            smooth_[first + vibrato_period / 2] =
                std::transform_reduce(&weights_[first], &weights_[first + vibrato_period], &pitches_[first], 0.F) /
                total;
    }
}

void PitchLine::trace(const std::vector<Moment>& moments, const Stretch& draft) {
    for (int at = draft.first; at < draft.last; ++at) {
        const auto& candidates = moments[at].candidates;
        const auto near = std::ranges::find_if(candidates, [&](const PitchCandidate& candidate) {
            return std::abs(candidate.semitones - draft.semitones) < glide_reach;
        });
        drafted_[at] = true;
        pitches_[at] = near == candidates.end() ? draft.semitones : near->semitones;
        if (near == candidates.end()) continue;
        const float under = loudest_between(moments, at - surroundings, at + surroundings) - moments[at].level;
        weights_[at] = std::max(least_weight, std::max(0.F, 1 - near->aperiodicity / unpitched_from) *
                                                  std::max(0.F, 1 - under / counted_range));
    }
}

float PitchLine::weight_of(const Stretch& stretch) const {
    return std::accumulate(weights_.begin() + stretch.first, weights_.begin() + stretch.last, 0.F);
}

float PitchLine::way_to_go(int at, int settled) const {
    return std::min(std::abs(pitches_[at] - smooth_[settled]), widest_stray);
}

float PitchLine::weight_in(const Stretch& note, int at) const {
    return weights_[at] * std::min({1.F, static_cast<float>(at - note.first + 1) / opening_moments,
                                    static_cast<float>(note.last - at) / closing_moments});
}

float PitchLine::quantile_in(const Stretch& note, std::span<const float> pitches, float share) const {
    std::vector<std::pair<float, float>> weighted;
    float total = 0;
    for (int at = note.first; at < note.last; ++at) {
        if (drafted_[at]) total += weighted.emplace_back(pitches[at - note.first], weight_in(note, at)).second;
    }
    std::ranges::sort(weighted);
    float sum = 0;
    for (const auto& [pitch, weight] : weighted) {
        if ((sum += weight) >= share * total) return pitch;
    }
    return weighted.back().first;
}

float PitchLine::stray_of(const Stretch& note) const {
    const float middle = quantile_in(note, std::span(pitches_).subspan(note.first), 0.5F);
    float stray = 0;
    for (int at = note.first; at < note.last; ++at) {
        const float off = std::abs(pitches_[at] - middle);
        const float slowly_off = std::abs(smooth_[at] - middle);
        stray += weight_in(note, at) *
                 std::clamp(std::min(off, slowly_off + vibrato_share * off) - free_stray, 0.F, widest_stray);
    }
    return stray;
}

// With the vibrato averaged out first.
float PitchLine::settled_pitch(const Stretch& note) const {
    const float middle = quantile_in(note, std::span(pitches_).subspan(note.first), 0.5F);
    std::vector<float> smooth(note.size());
    for (int at = note.first; at < note.last; ++at) {
        const int first = std::max(note.first, std::min(at - vibrato_period / 2, note.last - vibrato_period));
        float sum = 0;
        float total = 1e-6F;
        for (int other = first; other < std::min(note.last, first + vibrato_period); ++other) {
            if (std::abs(pitches_[other] - middle) > widest_vibrato) continue;
            sum += weight_in(note, other) * (pitches_[other] - middle);
            total += weight_in(note, other);
        }
        smooth[at - note.first] = middle + sum / total;
    }
    return quantile_in(note, smooth, settled_share);
}

}  // namespace notebar
