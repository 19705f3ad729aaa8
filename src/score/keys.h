#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "score/key_names.h"
#include "score/note_names.h"
#include "score/timeline.h"

namespace notebar {

// A pitch as it is written: B sharp 3 and C4 are the same key of the piano.
struct Spelling {
    char letter = 'C';
    int alter = 0;  // in semitones
    int octave = 4;
    bool operator==(const Spelling&) const = default;
};

// The key in which such notes, and such a first and last one, are likeliest.
Key guess_key(const std::vector<SongNote>& notes);

// The first that the score states, or else a guess.
Key opening_key(const Score& score);

Spelling spell(Pitch pitch, Key key);

// "F♯" or "Fa♯", with no octave.
std::string head_name(Spelling note, NameStyle style);

// The key's own note; its octave means nothing.
Spelling tonic_of(Key key);

// What the key signature does to a letter.
int signature_alter(char letter, Key key);

}  // namespace notebar
