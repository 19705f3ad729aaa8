#include "midi/beat_grid.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace notebar::smf {
namespace {

// In quarter notes. Sequencers are a tick or two out.
constexpr double least_unevenness = 0.005;
// Starts closer together than the first are one chord, which may be rolled over the second.
constexpr double chord_gap = 0.045;
constexpr double longest_roll = 0.2;

// Costs are the natural logarithms of how much rarer a thing is.
struct Division {
    int parts;
    double cost;
};
constexpr std::array<Division, 8> divisions{{{1, -2}, {2, -1.5}, {4, 0}, {3, 2.5}, {6, 4}, {8, 4}, {12, 9}, {16, 9}}};
constexpr double full_triplet_gain = 2;
constexpr double same_as_before_gain = 1;
// A note that fits no division, such as a grace note, must not buy a fine one; but two notes must not become a chord.
constexpr double stray_cost = 8;
constexpr double stray_cost_a_quarter = 20;
constexpr double merging_cost = 10;

double miss(double time, int parts) {
    return std::abs(time - std::round(time * parts) / parts);
}

double cost_of(Division division, std::span<const double> onsets, double deviation, int parts_before) {
    double cost = division.cost - (division.parts == parts_before && division.cost > 0 ? same_as_before_gain : 0);
    std::set<long> taken;
    for (const double onset : onsets) {
        const double off = miss(onset, division.parts);
        cost += std::min(off * off / (2 * deviation * deviation), stray_cost + stray_cost_a_quarter * off);
        if (!taken.insert(std::lround(onset * division.parts)).second) cost += merging_cost;
    }
    const auto off_the_beat = std::ranges::count_if(taken, [](long third) { return third % 3 != 0; });
    return cost - (division.parts == 3 && off_the_beat == 2 ? full_triplet_gain : 0);
}

}  // namespace

double unevenness(std::span<const double> starts) {
    // Even in a run of 32nds, 40% of the notes are meant for a sixteenth or a triplet; of normal errors, 40% lie within
    // 0.52 deviations.
    constexpr double plain_share = 0.4;
    constexpr double deviations_at_that_share = 0.52;
    std::vector<double> misses;
    misses.reserve(starts.size());
    for (const double start : starts) {
        // A player cannot start before the file does, so a note at its very start says nothing.
        if (start > 0) misses.push_back(std::min(miss(start, 4), miss(start, 3)));
    }
    constexpr std::size_t fewest_telling = 2;
    if (misses.size() < fewest_telling) return least_unevenness;
    const auto at = misses.begin() + static_cast<std::ptrdiff_t>(plain_share * static_cast<double>(misses.size()));
    std::nth_element(misses.begin(), at, misses.end());
    const auto exact = std::ranges::count_if(
        starts, [](double start) { return std::min(miss(start, 8), miss(start, 6)) < least_unevenness; });
    return exact == std::ssize(starts) ? least_unevenness : std::max(least_unevenness, *at / deviations_at_that_share);
}

std::vector<int> snapped_starts(std::span<const double> starts, double unevenness) {
    const double slack = std::clamp(3 * unevenness, chord_gap, 0.12);
    std::vector<double> onsets;
    std::vector<std::size_t> onset_of(starts.size());
    for (std::size_t note = 0; note < starts.size(); ++note) {
        if (note == 0 || starts[note] - starts[note - 1] > slack || starts[note] - onsets.back() > longest_roll)
            onsets.push_back(starts[note]);
        onset_of[note] = onsets.size() - 1;
    }
    std::vector<int> snapped;
    int parts = 1;
    for (auto first = onsets.begin(); first != onsets.end();) {
        // A note that comes a little early belongs to the next beat.
        const auto last = std::lower_bound(first + 1, onsets.end(), std::floor(*first + slack) + 1 - slack);
        parts = std::ranges::min(divisions, {}, [&](Division division) {
                    return cost_of(division, {first, last}, unevenness, parts);
                }).parts;
        for (; first != last; ++first)
            snapped.push_back(static_cast<int>(std::lround(*first * parts)) * (parts_a_quarter / parts));
    }
    std::vector<int> result(starts.size());
    std::ranges::transform(onset_of, result.begin(), [&](std::size_t onset) { return snapped[onset]; });
    return result;
}

}  // namespace notebar::smf
