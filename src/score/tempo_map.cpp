#include "score/tempo_map.h"

#include <algorithm>
#include <cmath>

#include "score/limits.h"

namespace notebar {

double tempo_at_pace(const Score& score, double pace) {
    if (pace == 1) return score.tempo;
    // Rounded, so that 200 * (80 / 200.0) is 80 again.
    return std::clamp(std::round(score.tempo * pace * 1000) / 1000, min_tempo, max_tempo);
}

double bar_seconds(const Score& score, const Bar& bar) {
    double steady_steps = 0;
    PaceChange last;
    const auto reach = [&](PaceChange next) {
        steady_steps += (next.step - last.step) * (score.tempo / tempo_at_pace(score, last.pace));
        last = next;
    };
    std::ranges::for_each(bar.paces, reach);
    reach({bar.steps});
    return steady_steps * step_seconds(score);
}

TempoMap::TempoMap(const Score& score) : own_tempo_(score.tempo), stretches_{{0, 0, score.tempo}} {
    const auto stretch_at = [&](double step, double tempo) {
        const Stretch& last = stretches_.back();
        return Stretch{step, last.steady_step + (step - last.step) * (own_tempo_ / last.tempo), tempo};
    };
    const auto change = [&](double step, double pace) {
        const Stretch next = stretch_at(step, tempo_at_pace(score, pace));
        if (stretches_.back().step == step) stretches_.pop_back();
        if (stretches_.empty() || stretches_.back().tempo != next.tempo) stretches_.push_back(next);
    };
    double start = 0;
    for (const Bar& bar : score.bars) {
        change(start, 1);
        for (const auto& [step, pace] : bar.paces) change(start + step, pace);
        start += bar.steps;
    }
    end_ = stretch_at(start, own_tempo_);
}

double TempoMap::steady_step(double step) const {
    if (is_steady()) return step;
    const double within = std::fmod(step, end_.step);
    const Stretch& stretch = *std::prev(std::ranges::upper_bound(stretches_, within, {}, &Stretch::step));
    return std::round((step - within) / end_.step) * end_.steady_step + stretch.steady_step +
           (within - stretch.step) * own_tempo_ / stretch.tempo;
}

double TempoMap::step_at(double steady_step) const {
    if (is_steady()) return steady_step;
    const double within = std::fmod(steady_step, end_.steady_step);
    const Stretch& stretch = *std::prev(std::ranges::upper_bound(stretches_, within, {}, &Stretch::steady_step));
    return std::round((steady_step - within) / end_.steady_step) * end_.step + stretch.step +
           (within - stretch.steady_step) * stretch.tempo / own_tempo_;
}

}  // namespace notebar
