#include "sound/listen/starts.h"

#include <algorithm>
#include <cmath>

// Times are in moments, levels in dB and pitches in semitones. A sign gains by how far it stands out, up to its
// fullest.
namespace notebar {
namespace {

constexpr int start_reach = 4;  // two starts closer than this are one
constexpr float gain_with_no_sign = -4;
// New partials, and growing bands, against twice what is usual around them. Vibrato keeps both up much of the time, so
// the usual is a low rank.
constexpr float gain_of_novelty = 20;
constexpr float fullest_novelty = 0.18F;
constexpr float gain_of_rise = 0.4F;
constexpr float fullest_rise = 30;
constexpr int rise_delay = 2;  // a rise is measured at its end
constexpr float usual_rank = 0.3F;
// A peak of those two that gains less is not worth trying.
constexpr float least_newness = 1.5F;
// A dip in level just before; and a fall just after, since the consonant that ends a note is new sound too.
constexpr float gain_of_dip = 0.1F;
constexpr float fullest_dip = 14;
constexpr float cost_of_fall = 0.12F;
constexpr float fullest_fall = 12;
// What the drafts found. The steadier the recording, the more they are trusted.
constexpr float gain_of_attack = 1.7F;
constexpr float gain_of_draft = 0.8F;
constexpr float gain_of_steady_draft = 5;
constexpr float cost_of_steady_split = 0.4F;
// Of both sides of a step.
constexpr int shortest_held = 13;
constexpr float least_step = 0.6F;
// At a vowel the spectrum rises, the level is near the note's own and the pitch has arrived. These costs are in dB of
// rise.
constexpr float longest_consonant = 11;
constexpr float vowel_range = 6;
constexpr float vowel_quietness_cost = 1.1F;
constexpr float vowel_delay_cost = 0.075F;
constexpr float vowel_stray_cost = 0.6F;

float rise_at(const std::vector<Moment>& moments, int at) {
    return moments[std::min<std::size_t>(at + rise_delay, moments.size() - 1)].rise;
}

float gain_of_signs(const std::vector<Moment>& moments, const std::vector<int>& attacks, int at) {
    const auto standing_out = [&](float Moment::*field, int middle, float fullest) {
        std::vector<float> near = measures_between(moments, at - surroundings, at + surroundings, field);
        std::ranges::sort(near);
        const float usual = near[static_cast<std::size_t>(usual_rank * static_cast<float>(near.size()))];
        return std::clamp(
            std::ranges::max(measures_between(moments, middle - start_reach, middle + start_reach + 1, field)) -
                2 * usual,
            0.F, fullest);
    };
    const float before = loudest_between(moments, at - 3 * start_reach - 2, at - 2);
    const float after = loudest_between(moments, at + start_reach + 1, at + 3 * start_reach + 2);
    const float dip = after - std::ranges::min(measures_between(moments, at - 2 * start_reach, at + 3, &Moment::level));
    const auto attack = std::ranges::lower_bound(attacks, at - start_reach);
    return gain_with_no_sign + gain_of_novelty * standing_out(&Moment::novelty, at, fullest_novelty) +
           gain_of_rise * standing_out(&Moment::rise, at + rise_delay, fullest_rise) +
           gain_of_dip * std::clamp(dip, 0.F, fullest_dip) +
           (attack != attacks.end() && *attack <= at + start_reach ? gain_of_attack : 0) -
           cost_of_fall * std::clamp(before - after, 0.F, fullest_fall);
}

bool is_newest_nearby(const std::vector<Moment>& moments, int at) {
    const auto newness = [&](int other) {
        return gain_of_novelty * moments[other].novelty + gain_of_rise * rise_at(moments, other);
    };
    for (int apart = 1; apart <= start_reach; ++apart) {
        if (newness(at - apart) >= newness(at) || newness(at + apart) > newness(at)) return false;
    }
    return newness(at) > least_newness;
}

}  // namespace

std::vector<Start> find_starts(const std::vector<Moment>& moments, const std::vector<int>& attacks,
                               const std::vector<Stretch>& drafts, float steadiness) {
    std::vector<Start> starts;
    Stretch before;
    for (const Stretch& draft : drafts) {
        starts.push_back(
            {draft.first,
             gain_of_signs(moments, attacks, draft.first) + gain_of_draft + gain_of_steady_draft * steadiness,
             std::min(before.size(), draft.size()) >= shortest_held &&
                 std::abs(draft.semitones - before.semitones) >= least_step});
        for (int at = draft.first + 2 * start_reach; at + 2 * start_reach < draft.last; ++at) {
            if (is_newest_nearby(moments, at))
                starts.push_back({at, gain_of_signs(moments, attacks, at) - cost_of_steady_split * steadiness});
        }
        before = draft;
    }
    return starts;
}

int vowel_of(const Stretch& note, const std::vector<Moment>& moments, const PitchLine& line) {
    const int latest =
        note.first + std::min(note.size() / 2, static_cast<int>((1 - line.steadiness()) * longest_consonant));
    const float loud =
        loudest_between(moments, note.first, std::min(note.last, note.first + surroundings)) - vowel_range;
    const auto claim = [&](int at) {
        return std::min(rise_at(moments, at), fullest_rise) -
               vowel_quietness_cost * std::max(0.F, loud - moments[at].level) -
               vowel_delay_cost * static_cast<float>(at - note.first) - vowel_stray_cost * line.way_to_go(at, latest);
    };
    int best = note.first;
    for (int at = note.first; at <= latest; ++at) best = claim(at) > claim(best) ? at : best;
    return best;
}

}  // namespace notebar
