#pragma once

#include "sound/listen/pitch_line.h"

namespace notebar {

// A moment at which a note may start.
struct Start {
    int at = 0;
    float gain = 0;        // roughly the natural logarithm of the odds that one does, by its sound alone
    bool is_step = false;  // one held pitch gives way to another, which is the only sign that a hummer gives
};

// That of each draft, and each moment within one at which the sound is somewhat new.
std::vector<Start> find_starts(const std::vector<Moment>& moments, const std::vector<int>& attacks,
                               const std::vector<Stretch>& drafts, float steadiness);

// A sung note is heard to start with its vowel, which may come a little later.
int vowel_of(const Stretch& note, const std::vector<Moment>& moments, const PitchLine& line);

}  // namespace notebar
