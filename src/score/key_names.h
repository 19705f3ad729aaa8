#pragma once

#include <string_view>

#include "score/score.h"

namespace notebar {

constexpr int minor_tonic = 3;  // fifths above the tonic of the major key with the same signature

// "Eb", "F#m", "c minor"; nothing for other text, or for a key of more than seven sharps or flats.
std::optional<Key> parse_key(std::string_view text);

// "Eb" or "F#m".
std::string key_name(Key key);

// With as few sharps or flats as it can have.
Key transposed(Key key, int semitones);

}  // namespace notebar
