#include "score/build_bar.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "score/names.h"
#include "score/row_choice.h"
#include "support/error.h"

namespace notebar {
namespace {

[[noreturn]] void throw_too_many_rows(const Reading& reading, int pitches, PitchSource source) {
    if (source == PitchSource::flag)
        throw Failure(FailureKind::too_many_rows,
                      fmt::format("the grid has {} rows, but --notes names only {}; name every row, from the bottom",
                                  reading.rows, pitches));
    const bool sideways = reading.steps <= pitches;
    throw Failure(sideways ? FailureKind::sideways : FailureKind::too_many_rows,
                  fmt::format("the grid has {} rows, but the preset has pitches for only {}; {}", reading.rows, pitches,
                              sideways ? "it would fit sideways, so try --rotate 90 or --rotate 270"
                                       : "choose a preset with more, or with a lower first pitch"));
}

template <class Look>
NoteRule rule_for(const std::map<Look, NoteRule>& rules, Look key) {
    const auto found = rules.find(key);
    return found == rules.end() ? NoteRule{} : found->second;
}

// A doubt of this kind, if the preset would play the magnet otherwise with one of its other looks.
template <class Look>
std::optional<Doubt> rival_that_matters(DoubtKind kind, Cell cell, const std::map<Look, NoteRule>& rules, Look taken,
                                        const std::vector<Look>& others) {
    const auto effect = [&](Look key) {
        NoteRule rule = rule_for(rules, key);
        rule.length = rule.length.value_or(1);
        return rule;
    };
    for (const Look other : others) {
        if (effect(other) != effect(taken))
            return Doubt{.kind = kind, .cell = cell, .numbers = {static_cast<int>(taken), static_cast<int>(other)}};
    }
    return std::nullopt;
}

std::optional<Note> note_for(const Magnet& magnet, Pitch pitch, bool is_drum, const NoteSettings& settings) {
    Note note{.step = magnet.cell.step,
              .row = magnet.cell.row,
              .pitch = {pitch.midi + magnet.semitones},
              .color = magnet.color,
              .shape = magnet.shape,
              .confidence = std::round(magnet.confidence * 100.0) / 100};
    for (const NoteRule& rule : {rule_for(settings.colors, magnet.color), rule_for(settings.shapes, magnet.shape)}) {
        if (rule.ignore) return std::nullopt;
        note.pitch.midi += rule.semitones;
        note.length = rule.length.value_or(note.length);
        if (rule.instrument) note.instrument = rule.instrument;
        if (rule.velocity) note.velocity = rule.velocity;
    }
    // A row that names its drum plays that, whatever a magnet's look would do to a note.
    if (is_drum) std::tie(note.pitch, note.instrument) = std::pair(pitch, Instrument{.drums = true});
    if (magnet.length > 1) note.length = magnet.length;
    if (note.pitch < lowest_pitch || note.pitch > highest_pitch) {
        throw Failure(fmt::format("step {}: the preset's semitones take {} outside C-1 to G9; use fewer", note.step + 1,
                                  pitch_name(pitch)));
    }
    return note;
}

// Two joined staves are a keyboard's hands.
void add_staff_facts(const StaffFacts& staff, const NoteSettings& settings, Bar& bar) {
    if (staff.sharps != 0 || staff.steps_per_beat) bar.key = Key{staff.sharps};
    bar.metre = staff.metre;
    for (Note& note : staff.clefs.size() > 1 ? std::span(bar.notes) : std::span<Note>())
        note.part = 2 * note.row.value_or(0) < bar.rows ? "left" : "right";
    if (!settings.follow_labels)
        std::erase_if(bar.doubts, [](const Doubt& doubt) {
            return doubt.kind == DoubtKind::unclear_clef || doubt.kind == DoubtKind::other_clef;
        });
}

}  // namespace

std::vector<Pitch> row_pitches(const RowPitches& pitches) {
    const auto* scale = std::get_if<Scale>(&pitches);
    if (!scale) return std::get<std::vector<Pitch>>(pitches);
    std::vector<Pitch> rows;
    for (int octave = scale->lowest.midi; octave <= highest_pitch.midi; octave += 12) {
        for (const int semitones : scale->semitones) {
            if (octave + semitones <= highest_pitch.midi) rows.push_back({octave + semitones});
        }
    }
    return rows;
}

Bar build_bar(const Reading& reading, const NoteSettings& settings) {
    const RowChoice rows = choose_rows(reading, settings);
    std::vector<Pitch> pitches = rows.pitches;
    if (reading.rows > std::ssize(pitches)) throw_too_many_rows(reading, static_cast<int>(pitches.size()), rows.source);
    pitches.resize(reading.rows);

    Corners corners = reading.corners;
    for (PhotoPoint& corner : corners) corner = {std::round(corner.x), std::round(corner.y)};
    Bar bar{.steps = reading.steps,
            .rows = reading.rows,
            .corners = corners,
            .row_pitches = pitches,
            .has_drum_rows = rows.drums,
            .pitch_source = rows.source,
            .layout = reading.layout};
    bar.doubts = reading.doubts;
    if (!rows.sure) bar.doubts.push_back({DoubtKind::row_names});
    for (const Magnet& magnet : reading.magnets) {
        if (const auto note = note_for(magnet, pitches.at(magnet.cell.row), rows.drums, settings))
            bar.notes.push_back(*note);
        for (const auto& rival : {rival_that_matters(DoubtKind::unsure_color, magnet.cell, settings.colors,
                                                     magnet.color, magnet.other_colors),
                                  rival_that_matters(DoubtKind::unsure_shape, magnet.cell, settings.shapes,
                                                     magnet.shape, magnet.other_shapes)}) {
            if (rival) bar.doubts.push_back(*rival);
        }
    }
    if (reading.staff) add_staff_facts(*reading.staff, settings, bar);
    return bar;
}

void warn_of_odd_sizes(std::span<Bar* const> photographed, std::span<const Bar* const> saved, bool rows_only) {
    using Size = std::pair<int, int>;
    const auto size_of = [](const Bar* bar) { return Size(bar->steps, bar->rows.value_or(0)); };
    // Of sizes that are equally common, the one that got there first is the usual one.
    std::map<Size, int> counts;
    Size usual;
    const auto count = [&](const Bar* bar) {
        if (bar->rows && bar->layout != Layout::staff && ++counts[size_of(bar)] > counts[usual]) usual = size_of(bar);
    };
    std::ranges::for_each(saved, count);
    std::ranges::for_each(photographed, count);
    for (Bar* bar : photographed) {
        const Size size = size_of(bar);
        if (size == usual || bar->layout == Layout::staff || (rows_only && size.second == usual.second)) continue;
        const bool sideways = size == Size(usual.second, usual.first);
        bar->doubts.push_back({.kind = sideways ? DoubtKind::maybe_sideways : DoubtKind::odd_size,
                               .numbers = {size.first, size.second, usual.first, usual.second}});
    }
}

}  // namespace notebar
