#pragma once

#include <array>
#include <span>
#include <string_view>

#include "score/score.h"

// Notes as people name a board's rows: in letters or in solfege, and mostly without an octave.
namespace notebar {

enum class NameStyle { letters, solfege };
constexpr std::array<std::string_view, 2> name_styles{"letters", "solfege"};

struct NoteName {
    int semitones = 0;  // above C; -1 for Cb, and 12 for B#
    std::optional<int> octave;
};

// A to G and H, or Do Re Mi Fa Sol/So La Si/Ti, in any case; then perhaps sharps or flats, and an octave.
std::optional<NoteName> parse_note_name(std::string_view text);

// The same for a column of names. Beside an H, a plain B is the German one: B flat.
std::vector<std::optional<NoteName>> parse_note_names(std::span<const std::string_view> texts);

// A name without an octave is as close to its neighbour as it can be. If none has one, the lowest is from F3 to E4.
// Nothing if a pitch would lie outside C-1 to G9.
std::optional<std::vector<Pitch>> in_octaves(std::span<const NoteName> names);

// "C D E G A" or "do, re, mi", from the bottom row; drums too. Throws UsageError.
std::vector<Pitch> parse_notes_flag(std::string_view text);

// "F#4" or "Fa#4", or a drum's name.
std::string spelled(Pitch pitch, Instrument instrument, NameStyle style);

// Names for a board's rows. Solfege goes without octaves where they would be understood.
std::vector<std::string> row_names(std::span<const Pitch> rows, Instrument instrument, NameStyle style);

}  // namespace notebar
