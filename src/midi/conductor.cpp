#include "midi/conductor.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "score/limits.h"
#include "score/measures.h"
#include "support/commonest.h"
#include "support/error.h"
#include "support/text.h"

namespace notebar::smf {
namespace {

constexpr int finest_unit_power = 5;  // x/32

// A file holds whole microseconds a quarter, so 90 comes back as 89.99995. Take the roundest tempo that would be stored
// so.
double tempo_of(int microseconds) {
    const double exact = microseconds_a_minute / microseconds;
    for (const double scale : {1.0, 10.0, 100.0}) {
        const double round = std::round(exact * scale) / scale;
        if (std::abs(microseconds_a_minute / round - microseconds) < 1) return round;
    }
    return std::round(exact * 1000) / 1000;
}

std::int64_t first_note(const Performance& performance) {
    return performance.notes.empty() ? 0 : performance.notes.front().start;
}

}  // namespace

double starting_tempo(const Performance& performance) {
    double tempo = Score{}.tempo;
    for (const Event& event : performance.tempos) {
        if (event.tick <= first_note(performance)) tempo = tempo_of(event.first);
    }
    if (tempo >= min_tempo && tempo <= max_tempo) return tempo;
    throw Failure(
        fmt::format("its tempo of {:g} is outside {} to {}; change it in a MIDI editor", tempo, min_tempo, max_tempo));
}

int Conductor::step_at(std::int64_t tick) const {
    return static_cast<int>(std::lround(static_cast<double>(tick) / ticks_a_step_));
}

std::map<int, Metre> metre_changes(const Performance& performance, double ticks_a_sixteenth, int steps_a_sixteenth,
                                   std::vector<std::string>& warnings) {
    std::map<int, Metre> changes{{0, Metre{}}};
    std::set<std::string> unusable;
    for (const Event& event : performance.time_signatures) {
        const Metre metre{event.first, 1 << std::min(event.second, finest_unit_power)};
        if (event.second <= finest_unit_power && measure_length(metre, 4) > 0) {
            changes[static_cast<int>(std::lround(static_cast<double>(event.tick) / ticks_a_sixteenth)) *
                    steps_a_sixteenth] = metre;
        } else {
            unusable.insert(fmt::format("{}/{:g}", event.first, std::exp2(event.second)));
        }
    }
    for (const std::string& metre : unusable)
        warnings.push_back(fmt::format("the metre {} is not a whole number of sixteenths; ignored", metre));
    return changes;
}

std::vector<int> Conductor::measure_out(int end) {
    const int sixteenth = score_.steps_per_beat / 4;
    const std::map<int, Metre> changes = metre_changes(performance_, ticks_a_step_ * sixteenth, sixteenth, warnings_);
    std::vector<int> lengths;
    std::vector<std::pair<int, int>> signatures;
    for (int start = 0; start < end; start += lengths.back()) {
        const auto next = changes.upper_bound(start);
        const Metre metre = metres_.emplace_back(std::prev(next)->second);
        const int length = std::min(measure_length(metre, score_.steps_per_beat), max_bar_steps);
        lengths.push_back(next == changes.end() ? length : std::min(length, next->first - start));
        signatures.emplace_back(metre.beats, metre.unit);
        check_song_size(0, std::ssize(lengths));
    }
    // Between equals the later wins, since the first bar may be a pickup.
    std::ranges::reverse(signatures);
    const auto [beats, unit] = commonest(signatures);
    score_.metre = Metre{beats, unit};
    // A file has no other way to say so than a short signature of its own.
    if (lengths.size() > 1 && lengths[0] < lengths[1]) metres_[0] = *score_.metre;
    return lengths;
}

void Conductor::mark_metres_and_keys() {
    constexpr int most_sharps = 7;
    std::map<int, Key> stated;
    for (const Event& event : performance_.key_signatures) {
        // Of several at once, the first is the conductor's; a transposing instrument may have its own.
        if (std::abs(event.first) <= most_sharps)
            stated.emplace(event.tick <= first_note(performance_) ? 0 : step_at(event.tick),
                           Key{event.first, event.second == 1});
    }
    int start = 0;
    for (std::size_t index = 0; index < score_.bars.size(); ++index) {
        Bar& bar = score_.bars[index];
        if (metres_.at(index) != score_.metre) bar.metre = metres_[index];
        if (const auto next = stated.upper_bound(start + bar.steps / 2); next != stated.begin())
            bar.key = std::prev(next)->second;
        start += bar.steps;
    }
}

void Conductor::mark_tempos() {
    std::map<int, double> paces{{0, 1}};
    int limited = 0;
    for (const Event& event : performance_.tempos) {
        if (event.tick <= first_note(performance_)) continue;
        const double tempo = std::clamp(tempo_of(event.first), min_tempo, max_tempo);
        limited += tempo != tempo_of(event.first) ? 1 : 0;
        paces[step_at(event.tick)] = tempo / score_.tempo;
    }
    if (limited > 0)
        warnings_.push_back(
            fmt::format("{} held within {} to {}", counted(limited, "tempo change"), min_tempo, max_tempo));
    int start = 0;
    for (Bar& bar : score_.bars) {
        double pace = 1;
        for (auto change = std::prev(paces.upper_bound(start)); change != paces.lower_bound(start + bar.steps);
             ++change) {
            if (change->second != pace) bar.paces.push_back({std::max(0, change->first - start), change->second});
            pace = change->second;
        }
        start += bar.steps;
    }
}

}  // namespace notebar::smf
