#include "sound/render/song_renderer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "score/limits.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar {

SongRenderer::SongRenderer(const Score& score, SoundBank& bank, Ending ending)
    : score_(score),
      bank_(bank),
      ending_(ending),
      mixer_(bank.audio()),
      places_(bank.stereo_places(score)),
      tempos_(score),
      frames_per_step_(60.0 * bank.audio().sample_rate / (score.tempo * score.steps_per_beat)) {
    const long long steps = total_steps(score);
    if (steps == 0) ending_ = Ending::stop;
    if (ending_ == Ending::stop) {
        last_step_end_ = frame_of(static_cast<double>(steps));
        frames_ = last_step_end_ + std::llround(bank.audio().release * bank.audio().sample_rate);
    }
    if (ending_ == Ending::seamless) lead_in();
}

// Plays whole rounds unheard, until the oldest note that could still sound has been struck.
void SongRenderer::lead_in() {
    const auto steps = static_cast<double>(total_steps(score_));
    // A round is whole frames long, so that each is like the last.
    frames_ = std::max<std::int64_t>(1, frame_of(steps));
    frames_per_step_ = static_cast<double>(frames_) / tempos_.steady_step(steps);
    double longest = 0;
    for (const Bar& bar : score_.bars) {
        for (const Note& note : bar.notes) longest = std::max(longest, note.length);
    }
    const std::int64_t rate = bank_.audio().sample_rate;
    const std::int64_t reach =
        std::min(frame_of(longest), max_note_seconds * rate) + std::llround(bell_ring_seconds * rate);
    first_frame_ = (reach / frames_ + 1) * frames_;
    const std::int64_t seam = std::min(Mixer::lookahead, frames_);
    before_start_.resize(seam * bank_.audio().channels);
    mix(std::span(before_start_).first(first_frame_ % seam * bank_.audio().channels));
    while (mixer_.position() < first_frame_) mix(before_start_);
}

// The limiter may stand a little differently at the two ends, so the end fades into what led up to the start.
void SongRenderer::join_to_start(std::span<std::int16_t> latest) const {
    const std::int64_t to_come = (first_frame_ + frames_ - mixer_.position()) * bank_.audio().channels;
    const std::int64_t seam = std::ssize(before_start_);
    for (std::int64_t back = 1; back <= std::min<std::int64_t>(std::ssize(latest), seam - to_come); ++back) {
        const std::int64_t in_seam = seam - to_come - back;
        std::int16_t& sample = latest[latest.size() - back];
        sample = static_cast<std::int16_t>(sample + (before_start_[in_seam] - sample) * (in_seam + 1) / seam);
    }
}

// Every time is worked out from the song's start, so that rounding never adds up.
std::int64_t SongRenderer::frame_of(double step) const {
    return std::llround(tempos_.steady_step(step) * frames_per_step_);
}

std::span<std::int16_t> SongRenderer::pull(std::span<std::int16_t> interleaved) {
    const int channels = bank_.audio().channels;
    const std::int64_t count =
        std::min<std::int64_t>(std::ssize(interleaved) / channels, frames_ - (mixer_.position() - first_frame_));
    const auto filled = interleaved.first(count * channels);
    mix(filled);
    if (ending_ == Ending::seamless) join_to_start(filled);
    return filled;
}

void SongRenderer::mix(std::span<std::int16_t> interleaved) {
    const std::int64_t horizon =
        mixer_.position() + std::ssize(interleaved) / bank_.audio().channels + Mixer::lookahead;
    queue_bars_until(horizon);
    while (!queue_.empty() && queue_.front().start < horizon) {
        const Strike strike = queue_.front();
        queue_.pop_front();
        play(strike);
    }
    mixer_.pull(interleaved);
}

void SongRenderer::queue_bars_until(std::int64_t frame) {
    while (next_bar_ < score_.bars.size() && frame_of(static_cast<double>(next_bar_start_)) < frame) {
        const Bar& bar = score_.bars[next_bar_];
        for (const Note& note : bar.notes) {
            const auto step = static_cast<double>(next_bar_start_ + note.step);
            queue_.push_back({frame_of(step), std::min(frame_of(step + note.length), last_step_end_),
                              note.instrument.value_or(score_.instrument), note.pitch,
                              note.velocity.value_or(default_velocity), places_.of(note)});
        }
        // Sums of floats depend on their order, and the order of a chord's lines in a score should not matter.
        std::ranges::sort(queue_.end() - std::ssize(bar.notes), queue_.end(), {}, [](const Strike& s) {
            return std::tie(s.start, s.pitch, s.instrument, s.end, s.velocity, s.place);
        });
        next_bar_start_ += bar.steps;
        if (++next_bar_ == score_.bars.size() && ending_ != Ending::stop) next_bar_ = 0;
    }
}

// A note rings until the file ends, or until its key is struck again. One cymbal does ring into the next, but
// closing the hi-hat stops it.
std::int64_t SongRenderer::room_for(const Strike& strike) {
    if (!strike.instrument.drums && bank_.audio().fades) {
        const std::int64_t silent =
            strike.end + std::llround(bank_.ring_of(strike.instrument) * bank_.audio().sample_rate);
        queue_bars_until(silent);
        for (auto next = std::ranges::lower_bound(queue_, strike.end, {}, &Strike::start);
             next != queue_.end() && next->start < silent; ++next) {
            if (next->pitch == strike.pitch && next->instrument == strike.instrument) return next->start - strike.start;
        }
    }
    if (strike.instrument.drums && bank_.audio().fades) {
        const std::int64_t silent = strike.end + std::llround(drum_ring_seconds * bank_.audio().sample_rate);
        queue_bars_until(silent);
        for (auto next = std::ranges::upper_bound(queue_, strike.start, {}, &Strike::start);
             next != queue_.end() && next->start < silent; ++next) {
            if (next->instrument.drums && chokes(next->pitch, strike.pitch)) return next->start - strike.start;
        }
    }
    return (ending_ == Ending::stop ? frames_ : INT64_MAX) - strike.start;
}

void SongRenderer::play(const Strike& strike) {
    const std::int64_t held = strike.end - strike.start;
    if (held > std::int64_t{max_note_seconds} * bank_.audio().sample_rate) {
        problems_.insert(fmt::format("a note is cut at {} seconds, the longest that one can sound", max_note_seconds));
    }
    const auto clip = bank_.clip(strike.instrument, strike.pitch, strike.velocity, held, room_for(strike));
    if (!clip->problem.empty()) problems_.insert(clip->problem);
    mixer_.add(strike.start, clip->samples, strike.place);
}

std::vector<std::string> SongRenderer::warnings() const {
    std::vector<std::string> all(problems_.begin(), problems_.end());
    if (mixer_.clamped_samples() > 0) all.push_back(mixer_.clamping_warning());
    return all;
}

}  // namespace notebar
