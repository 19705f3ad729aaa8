#pragma once

#include <map>

#include "midi/performance.h"

// What a file says of the whole song: its tempos, metres and keys.
namespace notebar::smf {

// The one in force at the first note. Throws Failure when a score cannot have it.
double starting_tempo(const Performance& performance);

// By the step from which each holds. A signature that is no whole number of sixteenths is left out, with a warning.
std::map<int, Metre> metre_changes(const Performance& performance, double ticks_a_sixteenth, int steps_a_sixteenth,
                                   std::vector<std::string>& warnings);

class Conductor {
public:
    // `score` has its tempo and steps_per_beat. What cannot be kept is added to `warnings`.
    Conductor(const Performance& performance, double ticks_a_step, Score& score, std::vector<std::string>& warnings)
        : performance_(performance), ticks_a_step_(ticks_a_step), score_(score), warnings_(warnings) {}

    // The steps of each bar up to `end`, by the time signatures. The score's metre becomes the one that most have.
    std::vector<int> measure_out(int end);

    // For the score's bars, once they are cut so.
    void mark_metres_and_keys();
    void mark_tempos();

private:
    int step_at(std::int64_t tick) const;

    const Performance& performance_;
    double ticks_a_step_;
    Score& score_;
    std::vector<std::string>& warnings_;
    std::vector<Metre> metres_;  // of each bar
};

}  // namespace notebar::smf
