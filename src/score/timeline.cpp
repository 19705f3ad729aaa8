#include "score/timeline.h"

#include <algorithm>
#include <tuple>

namespace notebar {

std::vector<SongNote> song_notes(const Score& score) {
    std::vector<SongNote> notes;
    int bar_start = 0;
    for (const Bar& bar : score.bars) {
        for (const Note& note : bar.notes) {
            notes.push_back({bar_start + note.step, note.length, note.pitch, note.instrument.value_or(score.instrument),
                             note.velocity.value_or(default_velocity), note.written, note.part});
        }
        bar_start += bar.steps;
    }
    std::stable_sort(notes.begin(), notes.end(), [](const SongNote& a, const SongNote& b) {
        return std::tie(a.step, a.pitch.midi) < std::tie(b.step, b.pitch.midi);
    });
    return notes;
}

int song_steps(const Score& score) {
    int steps = 0;
    for (const Bar& bar : score.bars) steps += bar.steps;
    return steps;
}

std::vector<Bar> cut_into_bars(const std::vector<SongNote>& notes, const std::vector<int>& bar_steps, int least_steps,
                               Instrument usual) {
    std::vector<Bar> bars;
    auto next = notes.begin();
    for (int start = 0; bars.empty() || next != notes.end() || start < least_steps; start += bars.back().steps) {
        Bar bar{.steps = bar_steps[std::min(bars.size(), bar_steps.size() - 1)]};
        for (; next != notes.end() && next->step < start + bar.steps; ++next) {
            Note note{.step = next->step - start,
                      .pitch = next->pitch,
                      .length = next->length,
                      .written = next->written,
                      .part = next->part};
            if (next->instrument != usual) note.instrument = next->instrument;
            if (next->velocity != default_velocity) note.velocity = next->velocity;
            bar.notes.push_back(note);
        }
        bars.push_back(std::move(bar));
    }
    return bars;
}

}  // namespace notebar
