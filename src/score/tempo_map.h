#pragma once

#include <vector>

#include "score/score.h"

namespace notebar {

// Beats a minute at this pace, within the limits of a tempo.
double tempo_at_pace(const Score& score, double pace);

double bar_seconds(const Score& score, const Bar& bar);

// When each step of a song comes, through its changes of tempo. Time is in steady steps: steps at the song's own tempo.
// Beyond its end, the song starts again.
class TempoMap {
public:
    struct Stretch {
        double step = 0;  // where it starts
        double steady_step = 0;
        double tempo = 0;
    };

    explicit TempoMap(const Score& score);

    double steady_step(double step) const;
    double step_at(double steady_step) const;
    // The first starts at step 0, and each has another tempo than the one before.
    const std::vector<Stretch>& stretches() const { return stretches_; }

private:
    bool is_steady() const { return stretches_.size() == 1 && stretches_.front().tempo == own_tempo_; }

    double own_tempo_;
    std::vector<Stretch> stretches_;
    Stretch end_;
};

}  // namespace notebar
