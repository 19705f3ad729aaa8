#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "score/key_names.h"
#include "score/note_names.h"
#include "score/timeline.h"

namespace notebar {

// A pitch as it is written: B sharp 3 and C4 are the same key of the piano.
struct WrittenPitch {
    char letter = 'C';
    int alter = 0;  // in semitones
    int octave = 4;
    bool operator==(const WrittenPitch&) const = default;
};

// The key in which such notes, and such a first and last one, are likeliest.
Key guess_key(const std::vector<SongNote>& notes);

// The first that the score states, or the one whose scale is every board's rows, or else a guess.
Key opening_key(const Score& score);

// The key that a board's rows climb through. Nothing if it has no sharp or flat, or if they take most semitones.
std::optional<Key> key_of_rows(std::span<const Pitch> rows);

// The one that the bar states, or else that of its rows, or of its notes if it has none.
std::optional<Key> key_for_names(const Bar& bar);

WrittenPitch spell(Pitch pitch, Key key);

// "F♯" or "Fa♯", with no octave.
std::string head_name(WrittenPitch note, NameStyle style);

// The key's own note; its octave means nothing.
WrittenPitch tonic_of(Key key);

// What the key signature does to a letter.
int signature_alter(char letter, Key key);

}  // namespace notebar
