#include "score/limits.h"

#include <fmt/format.h>

#include "score/tempo_map.h"
#include "support/error.h"

namespace notebar {

double step_seconds(const Score& score) {
    return 60 / (score.tempo * score.steps_per_beat);
}

long long total_steps(const Score& score) {
    long long steps = 0;
    for (const Bar& bar : score.bars) steps += bar.steps;
    return steps;
}

long long total_notes(const Score& score) {
    long long notes = 0;
    for (const Bar& bar : score.bars) notes += std::ssize(bar.notes);
    return notes;
}

double song_seconds(const Score& score) {
    return TempoMap(score).steady_step(static_cast<double>(total_steps(score))) * step_seconds(score);
}

void check_song_size(double seconds, long long notes_and_bars) {
    if (const double hours = seconds / 3600; hours > max_song_hours) {
        throw Failure(
            fmt::format("the song would last {:.2f} hours, over the limit of {} hours; use fewer bars or "
                        "repeats, or a faster tempo",
                        hours, max_song_hours));
    }
    if (notes_and_bars > max_song_entries) {
        throw Failure(fmt::format("the song has over {} notes and bars; split it", max_song_entries));
    }
}

}  // namespace notebar
