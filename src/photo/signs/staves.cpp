#include "photo/signs/staves.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "photo/detect/placing.h"
#include "photo/detect/warning_policy.h"
#include "photo/signs/measure_check.h"
#include "score/staff_pitches.h"

namespace notebar {
namespace {

// In spaces. Magnets on two joined staves that stand nearer than this, side to side, sound together.
constexpr float same_column = 0.8F;
// In spaces: half of the step that a head stands in, where there is room.
constexpr float head_room = 1.2F;

struct Part {
    const FlatGrid* staff;
    StaffVoice voice;

    float length() const { return static_cast<float>(staff->lines.cells().width); }
};

// Staves that sound together, from the top.
using System = std::vector<Part>;

// Magnets have no rests to fill the gaps, so one staff's must stand above the other's.
void align_by_place(System& system) {
    std::multimap<float, StaffChord*> by_place;
    for (Part& part : system) {
        for (StaffChord& chord : part.voice.chords)
            by_place.emplace(chord.x * system[0].length() / part.length(), &chord);
    }
    int start = -ticks_a_beat;
    float opened_at = -1e9F;
    for (const auto& [x, chord] : by_place) {
        if (x - opened_at > same_column) std::tie(start, opened_at) = std::pair(start + ticks_a_beat, x);
        chord->start = start;
    }
}

void fit_together(System& system) {
    StaffVoice& upper = system.front().voice;
    const StaffVoice& lower = system.back().voice;
    if (upper.length() == lower.length() || upper.is_empty || lower.is_empty) return;
    if (upper.is_written || lower.is_written) {
        upper.doubts.push_back({DoubtKind::staves_differ});
    } else {
        align_by_place(system);
    }
}

std::vector<System> systems_of(std::span<const FlatGrid> staves, Care care) {
    std::vector<System> systems;
    Signature before;
    for (const FlatGrid& staff : staves) {
        const Part part{&staff, voice_of(signs_on(staff, staves, care), before)};
        before = part.voice.signature;
        const float joint = systems.empty() || systems.back().size() > 1
                                ? 0
                                : (systems.back()[0].voice.joint_below + part.voice.joint_above) / 2;
        const bool is_grand = !systems.empty() && systems.back()[0].voice.signature.clef == Clef::treble &&
                              before.clef == Clef::bass && systems.back().size() == 1;
        // A treble staff over a bass staff is most likely meant to be joined.
        const bool is_joined = joint > (is_grand ? 0.1F : 0.6F);
        if (!is_joined) systems.emplace_back();
        systems.back().push_back(part);
        if (is_grand != is_joined && joint < 0.7F) systems.back()[0].voice.doubts.push_back({DoubtKind::unclear_joint});
    }
    return systems;
}

// In ticks: the longest step that every note starts and ends on.
int step_length(const std::vector<System>& systems) {
    int step = ticks_a_beat;
    for (const System& system : systems) {
        for (const Part& part : system) {
            for (const StaffChord& chord : part.voice.chords) step = std::gcd(step, chord.length);
        }
    }
    return step;
}

// In spaces along the top staff. A head stands in the middle of its first step, and its other steps share what follows.
std::vector<double> step_edges_of(const System& system, int step, int steps) {
    std::map<int, float> places;
    for (const Part& part : system) {
        for (const StaffChord& chord : part.voice.chords)
            places.emplace(chord.start / step, chord.x * system[0].length() / part.length());
    }
    const auto& [last, last_place] = *places.rbegin();
    places.emplace(steps, last_place + head_room * static_cast<float>(steps - last + 1));
    std::vector<double> edges{places.begin()->second - head_room};
    for (auto at = places.begin(), next = std::next(at); next != places.end(); at = next++) {
        const int count = next->first - at->first;
        const double x = std::max<double>(at->second, edges.back() + 0.1);
        const double gap = std::max(next->second - x, 0.2);
        const double half = count == 1 ? gap / 2 : std::min<double>(head_room, gap / (count + 1));
        for (int i = 0; i < count; ++i) edges.push_back(x + half + (gap - 2 * half) * i / std::max(count - 1, 1));
    }
    return edges;
}

// How many rows each staff needs beyond its outer lines: one ledger line, as on a magnet board, or more.
int reach_of(const System& system) {
    int reach = usual_staff_reach;
    for (const Part& part : system) {
        for (const StaffChord& chord : part.voice.chords) {
            for (const StaffHead& head : chord.heads)
                reach = std::max({reach, -head.height, head.height - top_line_height});
        }
    }
    return reach == usual_staff_reach ? reach : std::max(reach, 2 * usual_staff_reach);
}

// `bottom` is the row of its bottom line.
void add_part(const Part& part, int bottom, int step, StaffFacts& facts, Reading& reading) {
    const Signature& signature = part.voice.signature;
    for (const StaffChord& chord : part.voice.chords) {
        const int first = chord.start / step;
        if (chord.heads.empty() && !part.voice.is_empty)
            facts.rests.push_back({first, chord.length / step, chord.spot});
        for (const StaffHead& head : chord.heads) {
            if (head.is_tied_to) continue;
            const SeenSign& sign = head.sign;
            const int in_key =
                key_semitones(facts.sharps, bottom_line_letter(signature.clef.value_or(Clef::treble)) + head.height);
            reading.magnets.push_back({.cell = {first, bottom + head.height},
                                       .color = sign.colors.front(),
                                       .shape = sign.shapes.front(),
                                       .confidence = sign.confidence,
                                       .spot = sign.spot,
                                       .other_colors = {sign.colors.begin() + 1, sign.colors.end()},
                                       .other_shapes = {sign.shapes.begin() + 1, sign.shapes.end()},
                                       .length = (chord.length + head.held_for) / step,
                                       .semitones = head.accidental.value_or(in_key) - in_key});
        }
        for (Doubt doubt : chord.doubts) {
            for (std::optional<Cell>* cell : {&doubt.cell, &doubt.other_cell, &doubt.last_cell}) {
                if (*cell)
                    *cell = Cell{std::clamp(first + (*cell)->step, 0, reading.steps - 1),
                                 std::clamp(bottom + (*cell)->row, 0, reading.rows - 1)};
            }
            reading.doubts.push_back(doubt);
        }
    }
}

Reading reading_of(const System& system, int step, bool is_written) {
    const StaffVoice& top = system.front().voice;
    const int reach = reach_of(system);
    const int rows_a_staff = top_line_height + 1 + 2 * reach;
    Reading reading{.steps = std::max(top.length(), system.back().voice.length()) / step,
                    .rows = rows_a_staff * static_cast<int>(system.size()),
                    .layout = Layout::staff};
    StaffFacts& facts =
        reading.staff.emplace(StaffFacts{.sharps = top.signature.sharps.value_or(0), .metre = top.signature.metre});
    if (is_written) facts.steps_per_beat = ticks_a_beat / step;
    facts.step_edges = step_edges_of(system, step, reading.steps);
    for (const StaffChord& chord : top.chords) {
        if (chord.opens_measure && (is_written || facts.metre)) facts.measure_starts.push_back(chord.start / step);
    }
    std::vector<Doubt> staff_doubts;
    int bottom = reading.rows + reach;
    for (const Part& part : system) {
        facts.clefs.push_back(part.voice.signature.clef.value_or(Clef::treble));
        add_part(part, bottom -= rows_a_staff, step, facts, reading);
        add_lines(*part.staff, part.staff->lines, reading);
        std::ranges::copy(part.staff->ruling.doubts, std::back_inserter(staff_doubts));
        for (const Doubt& doubt : part.voice.doubts) {
            if (std::ranges::count(reading.doubts, doubt.kind, &Doubt::kind) == 0) reading.doubts.push_back(doubt);
        }
    }
    reading.corners = {reading.lines.front().front(), reading.lines.front().back(), reading.lines.back().back(),
                       reading.lines.back().front()};
    std::ranges::sort(reading.magnets, {},
                      [](const Magnet& magnet) { return std::pair(magnet.cell.step, magnet.cell.row); });
    add_strongest(reading, staff_doubts);
    return reading;
}

}  // namespace

std::vector<Reading> read_staves(std::span<const FlatGrid> staves, Care care) {
    std::vector<System> systems = systems_of(staves, care);
    // The rest of a sheet of music paper is no rest.
    const auto is_blank = [](const System& system) {
        return std::ranges::all_of(
            system, [](const Part& part) { return part.voice.is_empty && part.voice.chords[0].doubts.empty(); });
    };
    if (std::ranges::all_of(systems, is_blank)) systems.resize(1);
    if (systems.size() > 1) std::erase_if(systems, is_blank);

    std::array<std::vector<StaffVoice*>, 2> hands;
    bool is_written = false;
    for (System& system : systems) {
        for (std::size_t hand = 0; hand < system.size(); ++hand) {
            hands.at(hand).push_back(&system[hand].voice);
            is_written = is_written || system[hand].voice.is_written;
        }
    }
    std::ranges::for_each(hands, check_measures);
    for (System& system : systems) {
        for (Part& part : system) set_in_time(part.voice);
        fit_together(system);
    }
    const int step = step_length(systems);
    std::vector<Reading> readings;
    readings.reserve(systems.size());
    for (const System& system : systems) readings.push_back(reading_of(system, step, is_written));
    return readings;
}

}  // namespace notebar
