#pragma once

#include <string>
#include <string_view>

#include "score/score_json.h"

namespace notebar {

// Whether a file that starts with these bytes (12 are enough) is a Standard MIDI File, bare or in a RIFF wrapper.
bool looks_like_midi(std::string_view head);

// A Standard MIDI File as a score: a bar a measure, and a step a sixteenth note or whatever finer its notes need. What
// had to be dropped or approximated is in the warnings. `tracks` chooses some, by number or name. Throws Failure when
// the file is damaged or the song is beyond the limits of a score, and UsageError when it has no such track.
StoredScore read_midi(std::string_view bytes, std::span<const std::string> tracks = {});

// The score as a Standard MIDI File of type 1: a track for tempos, metres and keys, then one for each part and
// instrument, with drums on channel 10. Throws Failure when more instruments sound at once than MIDI has channels.
std::string write_midi(const Score& score);

}  // namespace notebar
