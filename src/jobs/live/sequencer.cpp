#include "jobs/live/sequencer.h"

#include <cmath>

#include "score/limits.h"
#include "score/names.h"

namespace notebar {

namespace {

// How many steps after the note, going round the loop, a drum silences it, if one does within `most`.
std::optional<int> steps_until_choked(const Note& note, const Score& score, std::size_t bar, double most) {
    const auto is_drum = [&](const Note& one) { return one.instrument.value_or(score.instrument).drums; };
    std::optional<int> first;
    for (int start = -note.step; is_drum(note) && !first && start < most;
         start += score.bars[bar].steps, bar = (bar + 1) % score.bars.size()) {
        for (const Note& later : score.bars[bar].notes) {
            const int steps = start + later.step;
            if (steps > 0 && is_drum(later) && chokes(later.pitch, note.pitch))
                first = std::min(steps, first.value_or(steps));
        }
    }
    return first;
}

}  // namespace

std::shared_ptr<const Clip> Sequencer::clip_of(const Note& note, const Score& score,
                                               std::optional<std::size_t> bar) const {
    const auto frames = [&](double steps) {
        return std::llround(steps * step_seconds(score) * bank_.audio().sample_rate);
    };
    const std::optional<int> choked =
        bar && bank_.audio().fades
            ? steps_until_choked(note, score, *bar, note.length + drum_ring_seconds / step_seconds(score))
            : std::nullopt;
    return bank_.clip(note.instrument.value_or(score.instrument), note.pitch, note.velocity.value_or(default_velocity),
                      frames(note.length), choked ? frames(*choked) : INT64_MAX);
}

void Sequencer::play(Score score, bool from_the_top) {
    const int own_steps = score.steps_per_beat;
    score = with_layers(std::move(score), layers_);
    std::set<std::string> problems;
    for (std::size_t bar = 0; bar < score.bars.size(); ++bar) {
        for (const Note& note : score.bars[bar].notes) problems.insert(clip_of(note, score, bar)->problem);
    }
    problems.erase("");

    const std::scoped_lock lock(lock_);
    problems_.merge(problems);
    if (step_seconds(score) != step_seconds(score_)) {
        tempo_start_ = next_step_frame();
        steps_at_tempo_ = 0;
    }
    score_ = std::move(score);
    parts_of_a_step_ = score_.steps_per_beat / own_steps;
    places_ = bank_.stereo_places(score_);
    if (score_.bars.empty()) return;
    for (Playhead* place : {&sounding_, &next_}) {
        if (from_the_top || place->bar >= score_.bars.size()) place->bar = 0;
        place->step %= score_.bars[place->bar].steps;
    }
}

void Sequencer::strike(const Note& note) {
    const std::scoped_lock lock(lock_);
    mixer_.add(mixer_.position() + Mixer::lookahead, clip_of(note, score_)->samples, places_.of(note));
}

void Sequencer::pull(std::span<std::int16_t> interleaved) {
    const std::scoped_lock lock(lock_);
    const std::int64_t end = mixer_.position() + std::ssize(interleaved) / bank_.audio().channels;
    while (next_step_frame() < end + Mixer::lookahead) play_next_step();
    mixer_.pull(interleaved);
}

std::int64_t Sequencer::next_step_frame() const {
    return tempo_start_ +
           std::llround(static_cast<double>(steps_at_tempo_) * step_seconds(score_) * bank_.audio().sample_rate);
}

void Sequencer::play_next_step() {
    sounding_ = next_;
    ++next_.step;
    if (!score_.bars.empty()) {
        const Bar& bar = score_.bars[sounding_.bar];
        for (const Note& note : bar.notes) {
            if (note.step == sounding_.step)
                mixer_.add(next_step_frame(), clip_of(note, score_, sounding_.bar)->samples, places_.of(note));
        }
        if (next_.step == bar.steps) next_ = {(sounding_.bar + 1) % score_.bars.size(), 0};
    }
    ++steps_at_tempo_;
}

Playhead Sequencer::playhead() const {
    const std::scoped_lock lock(lock_);
    return {sounding_.bar, sounding_.step / parts_of_a_step_};
}

std::set<std::string> Sequencer::problems() const {
    const std::scoped_lock lock(lock_);
    std::set<std::string> all = problems_;
    if (mixer_.clamped_samples() > 0) all.insert(mixer_.clamping_warning());
    return all;
}

}  // namespace notebar
