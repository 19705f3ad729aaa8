#include "paper/sheet/values.h"

#include <algorithm>

#include "score/measures.h"

namespace notebar {
namespace {

// What is not a multiple of this needs a triplet.
constexpr int finest_plain_time = 2 * finest_note;

struct Pulse {
    int beat;
    bool compound;
};

bool may_stand_at(int start, NoteValue value, Pulse pulse, bool rest) {
    const auto [beat, compound] = pulse;
    const int length = value.length();
    const bool inside_one_beat = start / beat == (start + length - 1) / beat;
    if (compound) {
        const int third = beat / 3;
        if (!inside_one_beat || length == beat) return start % beat == 0 && length % beat == 0;
        if (start / third == (start + length - 1) / third)
            return may_stand_at(start % third, value, {third, false}, rest);
        return rest ? start % beat == 0 && length == 2 * third : start % third == 0;
    }
    if (rest) return start % value.undotted == 0 && (!value.dotted || (inside_one_beat && start % beat == 0));
    if (inside_one_beat) return 2 * start % value.undotted == 0;
    // Off the beat, only the common syncopation within a pair of beats; and a dot may not carry a note out of its pair.
    const bool inside_its_pair = start / (2 * beat) == (start + length - 1) / (2 * beat);
    if (start % beat == 0) return length % beat == 0 || inside_its_pair;
    return start % beat == beat / 2 && length >= beat && inside_its_pair;
}

// What no single value may fill is cut at its strongest point, which is never finer than its own ends.
void add_values(int start, int end, Pulse pulse, bool rest, std::vector<NoteValue>& values) {
    const auto fitting = [&](int length) {
        const std::optional<NoteValue> value = value_of(length);
        return value && may_stand_at(start, *value, pulse, rest) ? value : std::nullopt;
    };
    while (start < end) {
        int level = pulse.beat;
        while (level > finest_note && (start / level + 1) * level >= end)
            level /= level == pulse.beat && pulse.compound ? 3 : 2;
        int cut = end;
        if (!fitting(end - start)) {
            cut = start % level != 0 ? (start / level + 1) * level : (end - 1) / level * level;
            while (start % level == 0 && cut > start + level && !fitting(cut - start)) cut -= level;
        }
        if (const std::optional<NoteValue> value = fitting(cut - start)) {
            values.push_back(*value);
        } else {
            add_values(start, cut, pulse, rest, values);
        }
        start = cut;
    }
}

}  // namespace

std::optional<NoteValue> value_of(int length) {
    for (int undotted = whole_note; undotted >= finest_note; undotted /= 2) {
        if (length == undotted || (undotted > finest_note && 2 * length == 3 * undotted))
            return NoteValue{undotted, length != undotted};
    }
    return std::nullopt;
}

MeasureValues::MeasureValues(const Measure& measure, std::span<const int> cuts) : measure_(measure) {
    const int unit = whole_note / measure.metre.unit;
    const int widest = is_compound(measure.metre) ? unit : std::max(unit, 2 * quarter_note);
    for (int start = 0; start < measure.end; start += widest) find_triplets({start, start + widest}, cuts);
}

void MeasureValues::find_triplets(Window window, std::span<const int> cuts) {
    const std::span inner(std::ranges::upper_bound(cuts, window.start), std::ranges::lower_bound(cuts, window.end));
    const auto all_on = [&](int grain) {
        return std::ranges::all_of(inner, [&](int cut) { return (cut - window.start) % grain == 0; });
    };
    if (all_on(finest_plain_time)) return;
    const int width = window.end - window.start;
    const int middle = window.start + width / 2;
    const bool in_sixths = width <= quarter_note && !std::ranges::binary_search(inner, middle) && all_on(width / 6);
    if (window.start >= measure_.start && window.end <= measure_.end && (all_on(width / 3) || in_sixths)) {
        triplets_.push_back(window);
    } else {
        find_triplets({window.start, middle}, inner);
        find_triplets({middle, window.end}, inner);
    }
}

std::vector<Chord> MeasureValues::fill(int start, int end, bool rest) const {
    std::vector<Chord> chords;
    while (start < end) {
        const auto next = std::ranges::upper_bound(triplets_, start, {}, &Window::end);
        const bool in_triplet = next != triplets_.end() && next->start <= start;
        const int stop = next == triplets_.end() ? end : std::min(end, in_triplet ? next->end : next->start);
        std::vector<NoteValue> values;
        if (in_triplet) {
            // Inside, it reads like one beat of 6/8.
            const auto stretched = [&](int time) { return (time - next->start) * 3 / 2; };
            add_values(stretched(start), stretched(stop), {stretched(next->end), true}, rest, values);
        } else {
            add_values(start, stop, {beat_length(measure_.metre, quarter_note), is_compound(measure_.metre)}, rest,
                       values);
        }
        for (const NoteValue value : values) {
            Chord& chord = chords.emplace_back(
                Chord{.start = start, .value = value, .triplet = in_triplet ? Triplet::inner : Triplet::none});
            start += chord.length();
            if (in_triplet && chord.start == next->start) chord.triplet = Triplet::first;
            if (in_triplet && start == next->end) chord.triplet = Triplet::last;
        }
    }
    return chords;
}

}  // namespace notebar
