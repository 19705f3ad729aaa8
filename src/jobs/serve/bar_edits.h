#pragma once

#include <span>

#include "score/note_settings.h"

// What a tap does to a bar. Each says what is wanted and not what the bar should become, so that taps from two people
// add up. The settings tell the rows of a bar that does not record them.
namespace notebar {

// Has a note start there, or none. A doubt about just that place, or it and a neighbour, is settled by it.
// `former` notes come back as they were, with their lengths and instruments.
void set_note(Bar& bar, Cell cell, bool sounds, const NoteSettings& settings, std::span<const Note> former = {});

// Of the note that starts there, in steps. It takes in the notes of its row that it then lies across.
void set_length(Bar& bar, Cell cell, int length, const NoteSettings& settings);

std::vector<Note> notes_at(const Bar& bar, Cell cell, const NoteSettings& settings);

// By its doubt_mark.
void accept_doubt(Bar& bar, std::string_view mark, const NoteSettings& settings);

// Takes back what made `after` of `before`, and keeps what has been done to the bar since.
void revert(Bar& bar, const Bar& before, const Bar& after);

}  // namespace notebar
