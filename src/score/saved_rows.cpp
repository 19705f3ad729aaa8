#include "score/saved_rows.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "score/bare_warnings.h"
#include "score/layers.h"
#include "score/names.h"
#include "support/error.h"

namespace notebar {
namespace {

// What its colour and its shape add to a note.
int semitones_added(const Note& note, const NoteSettings& settings) {
    const auto added = [](const auto& rules, const auto& look) {
        return look && rules.contains(*look) ? rules.at(*look).semitones : 0;
    };
    return added(settings.colors, note.color) + added(settings.shapes, note.shape);
}

bool stands_in_its_row(const Note& note, std::span<const Pitch> rows, const NoteSettings& settings) {
    return note.row && *note.row < std::ssize(rows) &&
           note.pitch.midi == rows[*note.row].midi + semitones_added(note, settings);
}

}  // namespace

std::vector<Pitch> rows_of(const Bar& bar, const NoteSettings& settings) {
    if (!bar.rows) {
        std::set<Pitch> heard;
        for (const Note& note : bar.notes) heard.insert(note.pitch);
        return heard.empty() ? std::vector<Pitch>(1) : std::vector(heard.begin(), heard.end());
    }
    if (std::ssize(bar.row_pitches) == *bar.rows) return bar.row_pitches;
    const auto fitting = [&](const std::vector<Pitch>& rows) {
        return std::ranges::count_if(bar.notes,
                                     [&](const Note& note) { return stands_in_its_row(note, rows, settings); });
    };
    std::vector<Pitch> rows = row_pitches(settings.pitches);
    if (fitting(row_pitches({})) > fitting(rows)) rows = row_pitches({});
    rows.resize(*bar.rows, highest_pitch);
    if (2 * fitting(rows) > std::ssize(bar.notes)) return rows;
    // It was read with some other preset, of which only its notes tell.
    for (const Note& note : bar.notes) {
        if (note.row && *note.row < *bar.rows) rows[*note.row].midi = note.pitch.midi - semitones_added(note, settings);
    }
    return rows;
}

int row_of(const Note& note, std::span<const Pitch> rows, const NoteSettings& settings) {
    if (stands_in_its_row(note, rows, settings)) return note.row.value_or(0);
    const auto distance = [&](const Pitch& row) {
        return std::pair(std::abs(row.midi - note.pitch.midi), &row - rows.data() != note.row);
    };
    return static_cast<int>(std::ranges::min_element(rows, {}, distance) - rows.begin());
}

Bar with_rows(Bar bar, const NoteSettings& settings) {
    bar.row_pitches = rows_of(bar, settings);
    for (Doubt& doubt : bar.doubts) doubt = with_told_place(doubt, bar.steps, bar.row_pitches);
    return bar;
}

Bar remapped(Bar bar, const NoteSettings& settings) {
    if (!bar.rows) return bar;
    bar = with_rows(std::move(bar), settings);
    const std::vector<Pitch> old_rows = bar.row_pitches;
    std::vector<Pitch> rows = row_pitches(settings.pitches);
    if (rows.size() < old_rows.size()) {
        throw Failure(FailureKind::too_many_rows,
                      fmt::format("a bar has {} rows, but the preset has pitches for only {}; choose one with more",
                                  old_rows.size(), rows.size()));
    }
    rows.resize(old_rows.size());
    for (Note& note : bar.notes) {
        if (is_layered_on(note, bar)) continue;
        const int row = row_of(note, old_rows, settings);
        note.row = row;
        if (bar.has_drum_rows) note.instrument.reset();
        note.pitch =
            std::clamp(Pitch{note.pitch.midi - old_rows[row].midi + rows[row].midi}, lowest_pitch, highest_pitch);
    }
    std::erase_if(bar.doubts, [](const Doubt& doubt) { return doubt.kind == DoubtKind::row_names; });
    bar.row_pitches = rows;
    bar.has_drum_rows = false;
    bar.pitch_source = settings.source;
    return bar;
}

}  // namespace notebar
