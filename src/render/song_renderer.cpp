#include "render/song_renderer.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "score/limits.h"
#include "support/text.h"

namespace notebar {

SongRenderer::SongRenderer(const Score& score, SoundBank& bank, Ending ending)
    : score_(score),
      bank_(bank),
      ending_(ending),
      mixer_(bank.audio()),
      frames_per_step_(60.0 * bank.audio().sample_rate / (score.tempo * score.steps_per_beat)) {
    const long long steps = total_steps(score);
    if (steps == 0) ending_ = Ending::stop;
    if (ending_ == Ending::stop) {
        last_step_end_ = frame_of(static_cast<double>(steps));
        frames_ = last_step_end_ + std::llround(bank.audio().release * bank.audio().sample_rate);
    }
    enter_bar();
}

// Every time is worked out from the song's start, so that rounding never adds up.
std::int64_t SongRenderer::frame_of(double step) const {
    return std::llround(step * frames_per_step_);
}

std::span<std::int16_t> SongRenderer::pull(std::span<std::int16_t> interleaved) {
    const int channels = bank_.audio().channels;
    const std::int64_t count = std::min(std::ssize(interleaved) / channels, frames_ - mixer_.position());
    add_notes_before(mixer_.position() + count + Mixer::lookahead);
    const auto filled = interleaved.first(count * channels);
    mixer_.pull(filled);
    return filled;
}

void SongRenderer::enter_bar() {
    if (bar_ == score_.bars.size() && ending_ == Ending::loop) bar_ = 0;
    if (bar_ == score_.bars.size()) return;
    for (const Note& note : score_.bars[bar_].notes) waiting_.push_back(&note);
    // Sums of floats depend on their order, and the order of a chord's lines in a score should not matter.
    std::ranges::stable_sort(waiting_, std::greater{},
                             [](const Note* note) { return std::pair(note->step, note->pitch); });
}

void SongRenderer::add_notes_before(std::int64_t frame) {
    while (bar_ < score_.bars.size()) {
        const int step = waiting_.empty() ? score_.bars[bar_].steps : waiting_.back()->step;
        if (frame_of(static_cast<double>(bar_start_ + step)) >= frame) return;
        if (waiting_.empty()) {
            bar_start_ += score_.bars[bar_++].steps;
            enter_bar();
        } else {
            add_note(*waiting_.back());
            waiting_.pop_back();
        }
    }
}

void SongRenderer::add_note(const Note& note) {
    const auto step = static_cast<double>(bar_start_ + note.step);
    const std::int64_t start = frame_of(step);
    const std::int64_t held = std::min(frame_of(step + note.length), last_step_end_) - start;
    if (held > std::int64_t{max_note_seconds} * bank_.audio().sample_rate) {
        problems_.insert(fmt::format("a note is cut at {} seconds, the longest that one can sound", max_note_seconds));
    }
    const auto clip = bank_.clip(note.instrument.value_or(score_.instrument), note.pitch,
                                 note.velocity.value_or(default_velocity), held, frames_ - start);
    if (!clip->problem.empty()) problems_.insert(clip->problem);
    mixer_.add(start, clip->samples);
}

std::vector<std::string> SongRenderer::warnings() const {
    std::vector<std::string> all(problems_.begin(), problems_.end());
    if (const std::int64_t clamped = mixer_.clamped_samples(); clamped > 0) {
        all.push_back(counted(clamped, "sample") +
                      " clamped at full scale; lower --gain, or turn the preset's limiter on");
    }
    return all;
}

}  // namespace notebar
