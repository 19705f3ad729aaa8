#pragma once

#include <vector>

#include "score/score.h"

namespace notebar {

// A note on the song's own clock, with the score's defaults filled in.
struct SongNote {
    int step = 0;  // from the start of the song
    double length = 1;
    Pitch pitch;
    Instrument instrument;
    int velocity = default_velocity;
    std::optional<double> written;
    std::string part;

    double written_length() const { return written.value_or(length); }
};

// Every note of the score, by step and then by pitch.
std::vector<SongNote> song_notes(const Score& score);

int song_steps(const Score& score);

// Cuts a song into bars of the given numbers of steps; the last number repeats until every note has a bar and
// `least_steps` are filled. A note names its instrument only when that is not `usual`.
std::vector<Bar> cut_into_bars(const std::vector<SongNote>& notes, const std::vector<int>& bar_steps, int least_steps,
                               Instrument usual);

}  // namespace notebar
