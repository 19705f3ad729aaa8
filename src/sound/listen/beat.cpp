#include <algorithm>
#include <array>
#include <cmath>

#include "sound/listen/listen.h"

namespace notebar {
namespace {

struct NoteValue {
    double beats;
    double share;  // of the notes in simple tunes
};

constexpr std::array<NoteValue, 8> note_values{
    {{0.25, 0.04}, {0.5, 0.26}, {0.75, 0.02}, {1, 0.45}, {1.5, 0.05}, {2, 0.12}, {3, 0.03}, {4, 0.03}}};
// In beats a minute. Of two tempos that fit alike, the one nearer the usual is heard.
constexpr int slowest_tempo = 45;
constexpr int fastest_tempo = 220;
constexpr double usual_tempo = 105;
constexpr double tempo_spread = 0.35;  // natural logarithm
// A note comes early or late by about this share of its length, and this many seconds.
constexpr double length_slip = 0.05;
constexpr double start_slip = 0.025;
// In those slips. A beat is steady when this share of the notes fit it.
constexpr double most_slips = 1.6;
constexpr double steady_share = 0.8;
constexpr std::size_t fewest_notes = 4;

struct GapFit {
    double beats = 0;
    double likelihood = 0.002;  // of a pause, or a stumble
    bool fits = false;
};

GapFit fit_of(double seconds, double beat) {
    GapFit best{std::max(0.25, std::round(4 * seconds / beat) / 4)};
    if (best.beats > 4) best.beats = std::round(best.beats);
    for (const auto& [beats, share] : note_values) {
        const double slips = (seconds - beats * beat) / std::hypot(length_slip * seconds, start_slip);
        if (const double likelihood = share * std::exp(-slips * slips / 2); likelihood > best.likelihood)
            best = {beats, likelihood, std::abs(slips) < most_slips};
    }
    return best;
}

}  // namespace

std::optional<SteadyBeat> find_beat(const std::vector<HeardNote>& notes) {
    if (notes.size() < fewest_notes) return std::nullopt;
    std::vector<double> gaps(notes.size() - 1);
    for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i] = notes[i + 1].start - notes[i].start;
    double beat = 0;
    double best = -HUGE_VAL;
    for (int tempo = slowest_tempo; tempo <= fastest_tempo; ++tempo) {
        double odds = -std::pow(std::log(tempo / usual_tempo) / tempo_spread, 2) / 2;
        for (const double gap : gaps) odds += std::log(fit_of(gap, 60.0 / tempo).likelihood);
        if (odds > best) std::tie(best, beat) = std::pair(odds, 60.0 / tempo);
    }
    double fitting = 0;
    double seconds = 0;
    double beats = 0;
    for (const double gap : gaps) {
        const GapFit fit = fit_of(gap, beat);
        if (!fit.fits) continue;
        ++fitting;
        seconds += gap;
        beats += fit.beats;
    }
    if (fitting < steady_share * static_cast<double>(gaps.size())) return std::nullopt;
    // Each note is placed from the one before, so that a tempo which drifts shifts no later note.
    SteadyBeat steady{std::round(60 * beats / seconds), notes};
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        const double gap = fit_of(gaps[i], beat).beats * 60 / steady.tempo;
        steady.notes[i + 1].start = steady.notes[i].start + gap;
        steady.notes[i].duration *= gap / gaps[i];
    }
    // The last note is let go early too.
    HeardNote& last = steady.notes.back();
    if (const double whole = std::ceil(last.duration * steady.tempo / 60 - 0.2) * 60 / steady.tempo;
        last.duration > 0.7 * whole && whole > 0)
        last.duration = whole;
    return steady;
}

}  // namespace notebar
