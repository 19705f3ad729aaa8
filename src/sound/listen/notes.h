#pragma once

#include <vector>

#include "sound/listen/listen.h"
#include "sound/listen/moment.h"

namespace notebar {

// Moments of one pitch, from `first` to before `last`.
struct Stretch {
    int first = 0;
    int last = 0;
    float semitones = 0;
    int size() const { return last - first; }
};

double hertz_of(float semitones);
float median(std::vector<float> values);

// The moments at which a note is struck or sung anew, whether or not its pitch is new.
std::vector<int> find_attacks(const std::vector<Moment>& moments);

// The likeliest way to explain the moments as steady pitches and silences, by the Viterbi algorithm. A change has a
// price, so that vibrato and brief slips of an octave are not worth one; at an attack it is free, and a stretch ends.
std::vector<Stretch> find_stretches(const std::vector<Moment>& moments, const std::vector<int>& attacks);

// The stretches that are clear notes, each in its right octave. A singer's are often too many or too few.
std::vector<Stretch> draft_notes(const std::vector<Moment>& moments, const std::vector<int>& attacks);

// The likeliest notes of the whole recording, by how its notes start, how steady they are and how long they usually
// last.
std::vector<HeardNote> find_notes(const std::vector<Moment>& moments);

}  // namespace notebar
