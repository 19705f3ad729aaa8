#include "jobs/serve/bar_edits.h"

#include <algorithm>

#include "jobs/batch/cards.h"
#include "jobs/serve/http.h"
#include "score/bare_warnings.h"
#include "score/layers.h"
#include "score/saved_rows.h"

namespace notebar {
namespace {

void put_in_order(std::vector<Note>& notes) {
    std::ranges::stable_sort(notes, {}, [](const Note& note) { return std::pair(note.step, note.row); });
}

bool is_at(const Note& note, Cell cell, const Bar& bar, const NoteSettings& settings) {
    return note.step == cell.step && !is_layered_on(note, bar) &&
           row_of(note, rows_of(bar, settings), settings) == cell.row;
}

template <class Entry>
void revert_list(std::vector<Entry>& list, const std::vector<Entry>& before, const std::vector<Entry>& after) {
    const auto has = [](const std::vector<Entry>& entries, const Entry& entry) {
        return std::ranges::count(entries, entry) > 0;
    };
    std::erase_if(list, [&](const Entry& entry) { return has(after, entry) && !has(before, entry); });
    for (const Entry& entry : before) {
        if (!has(after, entry) && !has(list, entry)) list.push_back(entry);
    }
}

}  // namespace

void set_note(Bar& bar, Cell cell, bool sounds, const NoteSettings& settings, std::span<const Note> former) {
    bar = with_rows(std::move(bar), settings);
    const std::vector<Pitch>& rows = bar.row_pitches;
    if (cell.step < 0 || cell.step >= bar.steps || cell.row < 0 || cell.row >= std::ssize(rows))
        throw Refusal(HttpStatus::bad_request, "The board has no such place.");
    // From now on the rows are those that were tapped on, whichever notes are left.
    bar.rows = static_cast<int>(rows.size());
    const auto is_there = [&](const Note& note) { return is_at(note, cell, bar, settings); };
    if (!sounds) std::erase_if(bar.notes, is_there);
    if (sounds && std::ranges::none_of(bar.notes, is_there))
        bar.notes.insert(bar.notes.end(), former.begin(), former.end());
    if (sounds && std::ranges::none_of(bar.notes, is_there))
        bar.notes.push_back(
            {.step = cell.step,
             .row = cell.row,
             .pitch = rows[cell.row],
             .instrument = bar.has_drum_rows ? std::optional(Instrument{.drums = true}) : std::nullopt});
    put_in_order(bar.notes);
    std::erase_if(bar.doubts, [&](const Doubt& doubt) {
        return !doubt.last_cell && (doubt.cell == cell || doubt.other_cell == cell);
    });
}

void set_length(Bar& bar, Cell cell, int length, const NoteSettings& settings) {
    if (length < 1 || length > bar.steps - cell.step)
        throw Refusal(HttpStatus::bad_request, "A note cannot be longer than the rest of its board.");
    for (int step = cell.step + 1; step < cell.step + length; ++step) set_note(bar, {step, cell.row}, false, settings);
    for (Note& note : bar.notes) {
        if (is_at(note, cell, bar, settings)) std::tie(note.length, note.written) = std::pair(length, std::nullopt);
    }
}

std::vector<Note> notes_at(const Bar& bar, Cell cell, const NoteSettings& settings) {
    std::vector<Note> notes = bar.notes;
    std::erase_if(notes, [&](const Note& note) { return !is_at(note, cell, bar, settings); });
    return notes;
}

void accept_doubt(Bar& bar, std::string_view mark, const NoteSettings& settings) {
    const std::vector<Pitch> rows = rows_of(bar, settings);
    std::erase_if(bar.doubts,
                  [&](const Doubt& doubt) { return doubt_mark(with_told_place(doubt, bar.steps, rows), bar) == mark; });
}

void revert(Bar& bar, const Bar& before, const Bar& after) {
    revert_list(bar.notes, before.notes, after.notes);
    revert_list(bar.doubts, before.doubts, after.doubts);
    put_in_order(bar.notes);
    // Someone else may have put a note of their own where this one is put back.
    const auto alike = [](const Note& one, const Note& other) {
        return one.step == other.step && one.pitch == other.pitch && one.instrument == other.instrument;
    };
    bar.notes.erase(std::unique(bar.notes.begin(), bar.notes.end(), alike), bar.notes.end());
}

}  // namespace notebar
