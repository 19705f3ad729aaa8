#pragma once

#include <filesystem>
#include <vector>

#include "score/score.h"

namespace notebar {

struct HeardNote {
    double start = 0;  // seconds
    double duration = 0;
    double hertz = 0;
};

// The notes of a melody, one at a time, in any file that libsndfile reads; "-" is standard input. Throws Failure, which
// does not name the file. A recording that breaks off is heard as far as it goes, and `broke_off` tells of it.
std::vector<HeardNote> listen(const std::filesystem::path& recording, bool* broke_off = nullptr);

struct SteadyBeat {
    double tempo = 0;
    std::vector<HeardNote> notes;  // moved onto that beat
};

// Nothing if the notes are too few, or keep to no beat.
std::optional<SteadyBeat> find_beat(const std::vector<HeardNote>& notes);

struct NamedFrequency {
    Pitch pitch;
    int cents = 0;  // -50 to 50; above zero is sharp
};

// The nearest pitch in equal temperament, or nothing outside C-1 to G9.
std::optional<NamedFrequency> name_frequency(double hertz, double a4);

struct TranscriptionSettings {
    double tempo = 120;
    int steps_per_beat = 4;
    double a4 = 440;
};

// For each note, by how many semitones the singer's own tuning lies above `a4` there. It follows a slow drift. A tune
// that is about halfway between two keys is taken to be in the one with fewer black notes.
std::vector<double> singers_tuning(const std::vector<HeardNote>& notes, double a4);

// A score in 4/4 that starts with the first note, in the singer's own tuning. Each note goes to the nearest step; the
// first bar has a doubt when notes came too fast for the steps and had to be moved further.
Score transcribe(const std::vector<HeardNote>& notes, const TranscriptionSettings& settings);

}  // namespace notebar
