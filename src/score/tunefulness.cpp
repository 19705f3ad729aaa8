#include "score/tunefulness.h"

#include <algorithm>
#include <array>
#include <set>

#include "support/text.h"

namespace notebar {
namespace {

// Points for having all of a trait.
constexpr double one_line_points = 1.5;
constexpr double stepwise_points = 3;
constexpr double rhythm_points = 1.5;
constexpr double novelty_points = 1.5;
constexpr double presence_points = 4;
constexpr double tune_name_points = 5;
constexpr double backing_name_points = -2.5;
constexpr double right_hand_points = 1;
// A part of so few notes shows only half of how it moves.
constexpr double telling_notes = 8;
// A tune has as much variety as it needs from these shares up.
constexpr double enough_steps = 0.5;
constexpr double enough_other_lengths = 0.25;
constexpr double enough_new_figures = 0.6;
constexpr double enough_bars = 0.7;
// The moves of a longer stretch come back with each verse.
constexpr std::size_t phrase_moves = 32;

double share_of(double part, double whole, double enough = 1) {
    return whole > 0 ? std::min(1.0, part / whole / enough) : 0;
}

// Points for the usual key: they rise fastest out of the bass, and fall again where only bells and descants lie.
double height_points(double key) {
    const auto octaves = [&](double from, double to) { return (std::clamp(key, from, to) - from) / 12; };
    return 2.2 * octaves(40, 55) + 1.5 * octaves(55, 74) - 3 * octaves(79, 96);
}

bool is_named(std::string_view part, std::string_view words) {
    const std::string name = lowercase(part);
    return std::ranges::any_of(split(words, ' '),
                               [&](std::string_view word) { return name.find(word) != std::string::npos; });
}

// How many runs of four moves up, down or level are new within their phrase. An arpeggio has one run for each note of
// its figure, whatever the chord.
double novelty_of(const std::vector<int>& moves) {
    std::set<std::pair<std::size_t, std::array<int, 4>>> figures;
    double runs = 0;
    for (std::size_t at = 0; at + 4 <= moves.size(); ++at, ++runs) {
        std::array<int, 4> figure{};
        for (std::size_t i = 0; i < figure.size(); ++i)
            figure.at(i) = std::clamp((moves[at + i] + (moves[at + i] > 0 ? 1 : -1)) / 2, -2, 2);
        figures.emplace(at / phrase_moves, figure);
    }
    return share_of(static_cast<double>(figures.size()), runs, enough_new_figures);
}

double presence_of(const TopLine& line, const Score& song) {
    long long start = 0;
    double bars = 0;
    for (const Bar& bar : song.bars) {
        bars += line.lower_bound(start) != line.lower_bound(start + bar.steps) ? 1 : 0;
        start += bar.steps;
    }
    return share_of(bars, static_cast<double>(song.bars.size()), enough_bars);
}

}  // namespace

double claim_to_the_tune(std::string_view part, const TopLine& line, const Score& song) {
    std::vector<int> moves;
    std::map<long long, double> lengths;
    std::vector<int> keys;
    double single = 0;
    double stepwise = 0;
    for (auto onset = line.begin(); onset != line.end(); ++onset) {
        keys.push_back(onset->second.top->pitch.midi);
        single += onset->second.notes == 1 ? 1 : 0;
        const auto next = std::next(onset);
        if (next == line.end()) break;
        const int move = moves.emplace_back(next->second.top->pitch.midi - onset->second.top->pitch.midi);
        // Tunes repeat notes, but so do drones.
        stepwise += move == 0 ? 0.15 : std::abs(move) <= 2 ? 1 : 0;
        ++lengths[next->first - onset->first];
    }
    const auto count = static_cast<double>(line.size());
    double commonest = 0;
    for (const auto& [length, times] : lengths) commonest = std::max(commonest, times);
    std::ranges::sort(keys);
    const double movement = stepwise_points * share_of(stepwise, count - 1, enough_steps) +
                            rhythm_points * share_of(count - 1 - commonest, count - 1, enough_other_lengths) +
                            novelty_points * novelty_of(moves);
    return one_line_points * single / count + movement * count / (count + telling_notes) +
           presence_points * presence_of(line, song) + height_points(keys[keys.size() / 2]) +
           (is_named(part, "right") && !is_named(part, "bright upright") ? right_hand_points : 0) +
           (is_named(part, "melod tune lead vocal soprano") ? tune_name_points : 0) +
           (is_named(part, "accomp backing chord left arpeg harmony descant counter alto tenor ténor") &&
                    !is_named(part, "sax")
                ? backing_name_points
                : 0);
}

}  // namespace notebar
