#pragma once

#include <string>
#include <string_view>

#include "score/score_json.h"

namespace notebar {

// Whether a file that starts with these bytes (12 are enough) is a Standard MIDI File, bare or in a RIFF wrapper.
bool looks_like_midi(std::string_view head);

// A Standard MIDI File as a score: a bar a measure, a step a sixteenth note. What had to be dropped or approximated is
// in the warnings. Throws Failure when the file is damaged or the song is beyond the limits of a score.
StoredScore read_midi(std::string_view bytes);

// The score as a Standard MIDI File of type 1: a track for tempo and metre, then one a channel, drums on channel 10.
// Throws Failure when more instruments sound at once than MIDI has channels.
std::string write_midi(const Score& score);

}  // namespace notebar
