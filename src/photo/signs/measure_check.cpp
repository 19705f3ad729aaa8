#include "photo/signs/measure_check.h"

#include <algorithm>
#include <map>
#include <utility>

#include "score/measures.h"

namespace notebar {
namespace {

// A doubt of this strength stands however well the measure adds up, since two faults may cancel.
constexpr double firm_doubt = 0.45;

struct Measure {
    std::vector<StaffChord*> chords;
    int length = 0;
    std::optional<int> stated;  // by a time signature
    bool ends_staff = false;
};

std::vector<Measure> measures_in(const std::vector<StaffVoice*>& staves) {
    std::vector<Measure> measures;
    for (StaffVoice* voice : staves) {
        const std::optional<Metre>& metre = voice->signature.metre;
        // Magnets between lines that no time signature explains are still one beat each, however many.
        if (voice->is_empty || (!voice->is_written && !metre)) continue;
        for (StaffChord& chord : voice->chords) {
            if (chord.opens_measure || &chord == voice->chords.data()) measures.emplace_back();
            measures.back().chords.push_back(&chord);
            measures.back().length += chord.length;
            if (metre) measures.back().stated = measure_length(*metre, ticks_a_beat);
        }
        measures.back().ends_staff = true;
    }
    return measures;
}

// With no time signature, what most measures hold.
std::optional<int> usual_length(const std::vector<Measure>& measures) {
    std::map<int, int> counts;
    for (const Measure& measure : measures) ++counts[measure.length];
    const auto usual =
        std::ranges::max_element(counts, {}, [](const auto& count) { return std::pair(count.second, count.first); });
    return usual == counts.end() ? std::nullopt : std::optional(usual->first);
}

// If one chord's other length makes the measure add up, and no other chord's does.
void take_rival_length(Measure& measure, int wanted) {
    const auto mends = [&](const StaffChord* chord) {
        return chord->rival_length == chord->length + wanted - measure.length;
    };
    if (std::ranges::count_if(measure.chords, mends) != 1) return;
    StaffChord& chord = **std::ranges::find_if(measure.chords, mends);
    chord.length += wanted - std::exchange(measure.length, wanted);
    std::erase_if(chord.doubts, [](const Doubt& doubt) { return doubt.kind == DoubtKind::unclear_length; });
}

}  // namespace

void check_measures(const std::vector<StaffVoice*>& staves) {
    std::vector<Measure> measures = measures_in(staves);
    if (std::ranges::all_of(measures, &Measure::ends_staff)) return;
    const int usual = usual_length(measures).value_or(0);
    const bool is_agreed = std::ranges::count(measures, usual, &Measure::length) > 1;
    for (std::size_t i = 0; i < measures.size(); ++i) {
        Measure& measure = measures[i];
        const int wanted = measure.stated.value_or(usual);
        if (measure.stated || is_agreed) take_rival_length(measure, wanted);
        if (measure.length == wanted) {
            for (StaffChord* chord : measure.stated || is_agreed ? measure.chords : std::vector<StaffChord*>()) {
                std::erase_if(chord->doubts, [](const Doubt& doubt) {
                    using enum DoubtKind;
                    return strength_of(doubt) < firm_doubt && (doubt.kind == unclear_length || doubt.kind == triplet);
                });
            }
            continue;
        }
        // A first measure that lacks little has more likely lost a note, unless the last one makes up for it.
        const bool is_pickup =
            i == 0 && (2 * measure.length <= wanted || measure.length + measures.back().length == wanted);
        if (measure.length < wanted && (is_pickup || i + 1 == measures.size())) continue;
        if (measure.ends_staff && i + 1 < measures.size() && measure.length + measures[i + 1].length == wanted) {
            ++i;  // it goes on at the start of the next staff
            continue;
        }
        StaffChord& first = *measure.chords.front();
        first.doubts.push_back({.kind = DoubtKind::odd_measure,
                                .cell = Cell{0, first.heads.empty() ? top_line_height / 2 : first.heads.front().height},
                                .numbers = {measure.length, wanted}});
        first.doubts.back().spot = first.heads.empty() ? first.spot : first.heads.front().sign.spot;
    }
}

}  // namespace notebar
