#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "sound/listen/listen.h"

namespace notebar {
namespace {

// In notes: how far around it a note's tuning is judged from.
constexpr int tuning_reach = 12;
// In seconds. A longer note is no surer.
constexpr double surest_note = 0.5;
// In semitones from one note to the next. Among notes that agree on no tuning, the last one holds.
constexpr double fastest_drift = 0.05;
// In semitones off concert pitch. Beyond this, the key on the other side is as likely.
constexpr double clearly_nearer = 0.35;

double semitones_of(const HeardNote& note, double a4) {
    return 69 + 12 * std::log2(note.hertz / a4);
}

// A mean of angles, since 49 cents sharp and 49 flat are all but the same.
double tuning_around(const std::vector<HeardNote>& notes, int middle, double a4) {
    constexpr double turn = 2 * std::numbers::pi;
    std::complex<double> sum;
    for (int at = std::max(0, middle - tuning_reach);
         at < std::min(static_cast<int>(notes.size()), middle + tuning_reach + 1); ++at) {
        const double weight = std::min(notes[at].duration, surest_note) * (tuning_reach + 1 - std::abs(at - middle));
        if (notes[at].hertz > 0) sum += std::polar(weight, turn * semitones_of(notes[at], a4));
    }
    return std::arg(sum) / turn;
}

}  // namespace

std::vector<double> singers_tuning(const std::vector<HeardNote>& notes, double a4) {
    std::vector<double> tuning(notes.size());
    for (int at = 0; at < std::ssize(notes); ++at) {
        const double here = tuning_around(notes, at, a4);
        tuning[at] = at == 0 ? here
                             : tuning[at - 1] +
                                   std::clamp(std::remainder(here - tuning[at - 1], 1), -fastest_drift, fastest_drift);
    }
    if (notes.empty() || std::abs(tuning[0]) < clearly_nearer) return tuning;
    const auto black_notes = [&](double shift) {
        int count = 0;
        for (std::size_t at = 0; at < notes.size(); ++at)
            count += (std::lround(semitones_of(notes[at], a4) - tuning[at] - shift) * 7 + 1) % 12 >= 7 ? 1 : 0;
        return count;
    };
    if (const double other = tuning[0] > 0 ? -1 : 1; black_notes(other) < black_notes(0)) {
        for (double& offset : tuning) offset += other;
    }
    return tuning;
}

}  // namespace notebar
