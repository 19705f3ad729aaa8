#pragma once

#include <array>
#include <span>
#include <string_view>

#include "score/score.h"
#include "score/vocabulary.h"

// Notes as people name a board's rows: in the words of the vocabulary, and mostly without an octave.
namespace notebar {

enum class NameStyle { letters, solfege };
constexpr std::array<std::string_view, 2> name_styles{"letters", "solfege"};

// What a column of names means, from the bottom row.
struct NamedRows {
    std::vector<Pitch> pitches;
    bool drums = false;  // every name is a drum's
    bool operator==(const NamedRows&) const = default;
};

// Words of the vocabulary in any case, each taken in the system that suits the column. Nothing for any other word.
std::vector<std::optional<NoteName>> parse_note_names(std::span<const std::string_view> texts);

// A name without an octave is as close to its neighbour as it can be. If none has one, the lowest is from F3 to E4.
// Octave marks count from middle C's octave. Nothing if a pitch would lie outside C-1 to G9.
std::optional<NamedRows> in_octaves(std::span<const NoteName> names);

// "C D E G A", "do, re, mi", "s, l, d r m" or "kick snare", from the bottom row. Throws UsageError.
NamedRows parse_notes_flag(std::string_view text);

// "F#4" or "Fa#4", or a drum's name.
std::string spelled(Pitch pitch, Instrument instrument, NameStyle style, std::optional<Key> key = {});

// Names for a board's rows, in `key` or else in their own. Solfege goes without octaves where they would be understood.
std::vector<std::string> row_names(std::span<const Pitch> rows, Instrument instrument, NameStyle style,
                                   std::optional<Key> key = {});

}  // namespace notebar
