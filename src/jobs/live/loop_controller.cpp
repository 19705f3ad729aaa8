#include "jobs/live/loop_controller.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "jobs/live/display.h"
#include "score/board_text.h"
#include "score/build_bar.h"
#include "score/doubt_words.h"
#include "score/keys.h"
#include "score/names.h"
#include "score/row_choice.h"
#include "support/output_file.h"

namespace notebar {

LoopController::LoopController(const LiveSettings& settings, SoundBank& bank)
    : settings_(settings), sequencer_(bank, settings.layers), tracked_{.preset = settings.preset} {
    const SavedSlots saved = load_slots(settings.slots);
    apply_settings(overriding(settings.preset.song, saved.song), controls_.song);
    controls_.slots = controls_.slots_before = saved.slots;
    // A place that cannot be written is better found out now than after the first good bar.
    if (!settings.slots.empty()) const OutputFile trial(settings.slots);
    sequencer_.play(controls_.score(), true);
    pitches_ = sounding_rows(settings.preset.notes.pitches, controls_.song.instrument, settings.transpose);
}

void LoopController::see(const TrackedBoard& tracked, double seconds, const LiveListener* listener) {
    const auto in_view = [](Sight sight) { return sight == Sight::clear || sight == Sight::covered; };
    if (listener != nullptr && in_view(tracked.sight) != in_view(tracked_.sight)) {
        listener->notice(fmt::format("{:.2f} s: {}", seconds, sight_text(tracked)));
    }
    const bool changed = tracked.version != tracked_.version;
    if (tracked.preset.song != tracked_.preset.song) {
        // Another printed board: the last one's kit must not linger.
        if (tracked_.preset.song.instrument) controls_.song.instrument = {};
        apply_settings(tracked.preset.song, controls_.song);
    }
    tracked_ = tracked;
    if (!changed || !tracked.reading) return;
    const Bar bar = bar_of(*tracked.reading);
    const std::optional<Bar> before = std::exchange(controls_.live_bar, bar);
    sequencer_.play(controls_.score(), false);
    if (settings_.audition && before) audition(bar, *before);
    if (listener == nullptr) return;
    std::vector<std::string> notices = tracked.notices;
    if (const auto notice = choose_rows(*tracked.reading, tracked.preset.notes).notice) notices.push_back(*notice);
    for (const std::string& notice : notices) {
        if (told_.insert(notice).second) listener->notice(fmt::format("{:.2f} s: {}", seconds, notice));
    }
    listener->detail(fmt::format("{:.2f} s: {}", seconds, notes_text(bar)));
    for (const std::string& warning : warnings_of(bar, controls_.song.instrument)) {
        if (told_.insert(warning).second)
            warnings_.push_back(fmt::format("{}: {:.2f} s: {}", settings_.source, seconds, warning));
    }
}

void LoopController::press(char key) {
    const PlayerControls before = controls_;
    controls_.press(key);
    if (controls_.score() != before.score())
        sequencer_.play(controls_.score(), controls_.plays_slots != before.plays_slots);
    if (settings_.slots.empty() || (controls_.slots == before.slots && controls_.song == before.song)) return;
    // The music goes on; the next change tries again.
    try {
        save_slots(settings_.slots, controls_.slots, controls_.song);
        unsaved_ = false;
    } catch (const Failure& error) {
        controls_.answer = error.what();
        unsaved_ = true;
    }
}

std::vector<std::string> LoopController::screen(ScreenSize size) const {
    return live_screen(controls_, tracked_, pitches_, sequencer_.playhead(), size);
}

void LoopController::finish(const FrameSource& source, bool reached_end, Take& take, const LiveListener& listener) {
    if (reached_end && !controls_.live_bar)
        throw Failure(source.name() + ": no frame shows a board: " + tracked_.trouble);
    if (reached_end && source.cut_short()) {
        warnings_.push_back(
            fmt::format("{}: the video breaks off after {:.1f} s", source.name(), source.end_seconds()));
    }
    std::ranges::copy(sequencer_.problems(), std::back_inserter(warnings_));
    listener.review(warnings_);
    take.finish();
    if (unsaved_) save_slots(settings_.slots, controls_.slots, controls_.song);
}

Bar LoopController::bar_of(const Reading& reading) const {
    Score score = controls_.song;
    score.bars = {naming_file(settings_.source, [&] { return build_bar(reading, tracked_.preset.notes); })};
    return arrange(score, {.transpose = settings_.transpose}).bars.front();
}

void LoopController::audition(const Bar& bar, const Bar& before) {
    for (const Note& note : bar.notes) {
        const auto is_it = [&](const Note& old) { return old.step == note.step && old.pitch == note.pitch; };
        if (std::ranges::none_of(before.notes, is_it)) sequencer_.strike(note);
    }
}

std::string LoopController::notes_text(const Bar& bar) const {
    std::vector<std::string> steps(bar.steps, ".");
    for (const Note& note : bar.notes) {
        std::string& step = steps[note.step];
        if (step != ".") step += '+';
        if (step == ".") step.clear();
        step += sound_name(note.pitch, note.instrument.value_or(controls_.song.instrument), key_for_names(bar));
    }
    return fmt::format("{}", fmt::join(steps, " "));
}

}  // namespace notebar
