#include <algorithm>
#include <cmath>

#include "sound/listen/notes.h"

// Costs are in semitones of error for one moment.
namespace notebar {

namespace {

constexpr int lowest_state = 26;    // semitones; under what the pitch finder reports
constexpr int highest_state = 116;  // above what the band filter passes
constexpr int states_a_semitone = 4;
constexpr int pitch_states = (highest_state - lowest_state) * states_a_semitone;
constexpr int silent_state = pitch_states;

// Half a swing of vibrato, a semitone deep at 4 Hz, would save 4.8 as a note of its own; a neighbouring note of 0.12 s
// saves 6 for each of its two changes.
constexpr float change_cost = 5.5F;
constexpr float wrong_pitch_cost = 1.6F;
constexpr float cost_of_doubt = 1.2F;
constexpr float cost_of_noise = 0.8F;  // for a note; low enough to carry one through its rough start
// A moment is clearly pitched below the first aperiodicity, and clearly noise above the second.
constexpr float pitched = 0.15F;
constexpr float unpitched = 0.5F;

float state_semitones(int state) {
    return lowest_state + static_cast<float>(state) / states_a_semitone;
}

void fill_costs(const Moment& moment, std::vector<float>& costs) {
    const float noise = std::clamp((moment.aperiodicity() - pitched) / (unpitched - pitched), 0.0F, 1.0F);
    std::fill(costs.begin(), costs.end(), wrong_pitch_cost);
    for (const PitchCandidate& candidate : moment.candidates) {
        const float own = cost_of_doubt * candidate.doubt;
        if (own >= wrong_pitch_cost) break;
        const auto centre = static_cast<int>(std::lround((candidate.semitones - lowest_state) * states_a_semitone));
        const auto reach = static_cast<int>(wrong_pitch_cost * states_a_semitone);
        for (int state = std::max(0, centre - reach); state <= std::min(pitch_states - 1, centre + reach); ++state) {
            costs[state] = std::min(costs[state], own + std::abs(state_semitones(state) - candidate.semitones));
        }
    }
    costs[silent_state] = wrong_pitch_cost;
    for (int state = 0; state < pitch_states; ++state)
        costs[state] = costs[state] * (1 - noise) + noise * cost_of_noise;
    costs[silent_state] *= 1 - noise;
}

}  // namespace

std::vector<Stretch> find_stretches(const std::vector<Moment>& moments, const std::vector<int>& attacks) {
    // Every change costs the same, so it always starts from the best path so far. It is then enough to keep, for each
    // moment, the last stretch of that path.
    struct Ending {
        int state;
        int first;
    };
    std::vector<Ending> best;
    std::vector<float> totals(pitch_states + 1);  // above the best path's
    std::vector<int> firsts(totals.size());
    std::vector<float> costs(totals.size());
    for (int now = 0; now < static_cast<int>(moments.size()); ++now) {
        const bool attack = std::binary_search(attacks.begin(), attacks.end(), now);
        fill_costs(moments[now], costs);
        for (std::size_t state = 0; state < totals.size(); ++state) {
            if (attack || totals[state] > change_cost) {
                totals[state] = attack ? 0 : change_cost;
                firsts[state] = now;
            }
            totals[state] += costs[state];
        }
        const auto state = static_cast<int>(std::min_element(totals.begin(), totals.end()) - totals.begin());
        best.push_back({state, firsts[state]});
        const float least = totals[state];
        for (float& total : totals) total -= least;
    }

    std::vector<Stretch> stretches;
    for (auto last = static_cast<int>(best.size()); last > 0; last = best[last - 1].first) {
        const Ending ending = best[last - 1];
        if (ending.state != silent_state) stretches.push_back({ending.first, last, state_semitones(ending.state)});
    }
    std::reverse(stretches.begin(), stretches.end());
    return stretches;
}

}  // namespace notebar
