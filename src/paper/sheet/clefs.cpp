#include "paper/sheet/clefs.h"

#include <algorithm>
#include <array>

namespace notebar {
namespace {

// Costs are in semitones by which a note lies beyond the easy range.
constexpr double change_cost = 3;
constexpr double away_cost = 0.4;  // of a measure in the other clef

double ledger_cost(const Staff& staff, std::size_t measure, SheetClef clef) {
    double cost = clef == staff.clef ? 0 : away_cost;
    for (const auto& voice : staff.voices) {
        for (const Chord& chord : voice[measure].chords) {
            for (const Head& head : chord.heads)
                cost += std::max(0, clef == SheetClef::treble ? lowest_in_treble.midi - head.pitch.midi
                                                              : head.pitch.midi - highest_in_bass.midi);
        }
    }
    return cost;
}

}  // namespace

std::vector<SheetClef> clefs_by_measure(const Staff& staff) {
    std::vector<SheetClef> clefs(staff.voices.front().size(), staff.clef);
    if (staff.clef == SheetClef::percussion) return clefs;
    // The least cost from each measure to the end, in treble and in bass.
    std::vector<std::array<double, 2>> rest(clefs.size() + 1);
    for (std::size_t measure = clefs.size(); measure-- > 0;) {
        for (const std::size_t clef : {0, 1}) {
            rest[measure].at(clef) = ledger_cost(staff, measure, static_cast<SheetClef>(clef)) +
                                     std::min(rest[measure + 1].at(clef), rest[measure + 1].at(1 - clef) + change_cost);
        }
    }
    auto clef = static_cast<std::size_t>(staff.clef);
    for (std::size_t measure = 0; measure < clefs.size(); ++measure) {
        if (rest[measure].at(1 - clef) + change_cost < rest[measure].at(clef)) clef = 1 - clef;
        clefs[measure] = static_cast<SheetClef>(clef);
    }
    return clefs;
}

}  // namespace notebar
