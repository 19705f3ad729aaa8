#include <algorithm>

#include "sound/listen/notes.h"

namespace notebar {

namespace {

// Times are in moments, levels in dB.
constexpr int least_attack_gap = 6;  // nobody plays two notes closer together
constexpr int longest_swell = 20;    // of a blown or bowed note, from its start to its full sound

// A burst is new sound, a break in the waveform, or enough of both. Tremolo is a little new but unbroken; a
// low string struck again while it rings is hardly new, but broken.
constexpr float least_novelty = 0.05F;
constexpr float least_burst = 0.25F;
constexpr float weight_of_break = 2;
// A rough or wavering sound is somewhat new all the time; a burst has to stand out from that.
constexpr float novelty_over_usual = 2.5F;
constexpr int usual_reach = 20;
// The click with which a note ends is a burst too, but the level then falls by more than this.
constexpr float ending_fall = 4;

// Breath or bow may part two notes by no more than a dip in level. Tremolo stays shallower.
constexpr float least_dip = 9;
constexpr int dip_reach = 10;
// The strings of one piano key beat against each other, which also dips. But that comes back this much weaker than the
// note began, and is never as deep as a real gap.
constexpr float beating_loss = 9;
constexpr float gap_depth = 24;

float waveform_break(const std::vector<Moment>& moments, int now) {
    const auto around = [&](int first, int last) {
        return measures_between(moments, now + first, now + last, &Moment::aperiodicity);
    };
    return std::ranges::max(around(-2, 3)) - std::max(median(around(-9, -3)), median(around(4, 10)));
}

bool is_burst(const std::vector<Moment>& moments, int now) {
    const float novelty = moments[now].novelty;
    if (novelty < least_novelty) return false;
    if (std::ranges::max(measures_between(moments, now - 3, now + 4, &Moment::novelty)) > novelty) return false;
    if (loudest_between(moments, now + 3, now + 5) < moments[std::max(0, now - 3)].level - ending_fall) return false;
    const float usual = median(measures_between(moments, now - usual_reach, now + usual_reach, &Moment::novelty));
    return novelty + weight_of_break * std::max(0.0F, waveform_break(moments, now)) >=
           least_burst + novelty_over_usual * usual;
}

bool is_dip(const std::vector<Moment>& moments, int now, float note_peak) {
    const float level = moments[now].level;
    const auto near = measures_between(moments, now - least_attack_gap, now + least_attack_gap, &Moment::level);
    if (std::ranges::min(near) < level) return false;
    const float after = loudest_between(moments, now, now + dip_reach);
    const float depth = std::min(loudest_between(moments, now - dip_reach, now), after) - level;
    return depth >= gap_depth || (depth >= least_dip && after >= note_peak - beating_loss);
}

}  // namespace

float median(std::vector<float> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

std::vector<int> find_attacks(const std::vector<Moment>& moments) {
    constexpr float least_rise = 0.3F;  // in two moments
    std::vector<int> attacks{0};
    float note_peak = silence_level;
    bool swelling = true;
    for (int now = 0; now < static_cast<int>(moments.size()); ++now) {
        const int age = now - attacks.back();
        note_peak = std::max(note_peak, moments[now].level);
        swelling =
            swelling && age < longest_swell && (age < 3 || moments[now].level > moments[now - 2].level + least_rise);
        if (age < least_attack_gap || swelling) continue;
        if (is_burst(moments, now) || is_dip(moments, now, note_peak)) {
            attacks.push_back(now);
            note_peak = silence_level;
            swelling = true;
        }
    }
    return attacks;
}

}  // namespace notebar
