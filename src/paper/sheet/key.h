#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "score/key_names.h"
#include "score/timeline.h"

namespace notebar {

// A pitch as it is written: B sharp 3 and C4 are the same key of the piano.
struct Spelling {
    char letter = 'C';
    int alter = 0;  // in semitones
    int octave = 4;
    bool operator==(const Spelling&) const = default;
};

// The key that needs the fewest accidentals; the first and last notes decide between near equals.
Key guess_key(const std::vector<SongNote>& notes);

Spelling spell(Pitch pitch, Key key);

// The key's own note; its octave means nothing.
Spelling tonic_of(Key key);

// What the key signature does to a letter.
int signature_alter(char letter, Key key);

}  // namespace notebar
