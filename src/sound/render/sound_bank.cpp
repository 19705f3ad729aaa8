#include "sound/render/sound_bank.h"

#include <algorithm>
#include <cmath>

#include "score/names.h"
#include "sound/render/baked_notes.h"
#include "sound/render/loudness.h"
#include "support/error.h"
#include "support/system/libraries.h"
#include "support/system/memory.h"
#include "support/system/process.h"

namespace notebar {
namespace {

// 48 MB, which is some 140 different one-second notes. Beyond that the least recently used are made again.
constexpr size_t max_kept_samples = 12 << 20;
// A key comes up this much early, or an organ's repeated notes would run together.
constexpr double articulation_seconds = 0.02;
// Too short to hear as a fade, long enough not to click.
constexpr double closing_fade_seconds = 0.01;

// Steps that fall between samples differ by a frame in length; this makes nearly all of them one clip.
std::int64_t coarse(std::int64_t frames) {
    constexpr int grain = 32;
    return frames > grain ? frames - frames % grain : frames;
}

// A release ends long before its time is up; what 16 bits cannot hold need not be mixed.
void drop_silent_end(Clip& clip, int channels) {
    constexpr float inaudible = 0.1F / 32768;
    const auto last =
        std::find_if(clip.samples.rbegin(), clip.samples.rend(), [](float s) { return std::abs(s) > inaudible; });
    clip.samples.resize((clip.samples.rend() - last + channels - 1) / channels * channels);
}

}  // namespace

NoteSound note_sound(Instrument instrument, Pitch pitch, int velocity, std::int64_t frames, std::int64_t room,
                     double ring_seconds, const AudioSettings& audio) {
    const auto in_frames = [&](double seconds) -> std::int64_t { return std::llround(seconds * audio.sample_rate); };
    NoteSound note{instrument, pitch, velocity, std::min({frames, room, in_frames(max_note_seconds)})};
    const bool may_shorten = audio.fades && audio.release > 0;
    if (may_shorten) note.held = coarse(note.held - std::min(in_frames(articulation_seconds), note.held / 8));
    note.ring = std::min(in_frames(ring_seconds), room - note.held);
    if (may_shorten) note.ring = coarse(note.ring);
    return note;
}

SoundBank::SoundBank(const SoundSettings& sound, const AudioSettings& audio, Expected expected)
    : audio_(audio),
      is_produced_(audio.fades && sound.samples.empty()),
      opened_(start_opening(sound, audio, expected)) {}

std::future<SoundBank::Opened> SoundBank::start_opening(const SoundSettings& sound, const AudioSettings& audio,
                                                        Expected expected) {
    const AudioSettings usual{.gain_db = audio.gain_db, .limiter = audio.limiter};
    if (expected == Expected::baked && sound.samples.empty() && sound.soundfont.empty() && audio == usual) {
        std::unique_ptr<Voice> baked = open_baked_voice(find_own_file(baked_notes_name), find_soundfont().value_or(""),
                                                        [audio] { return open({}, audio).voice; });
        if (baked)
            return std::async(std::launch::deferred,
                              [voice = std::move(baked)]() mutable { return Opened{std::move(voice)}; });
    }
    // On one core a thread gains nothing, and where none can be started, libc++ waits for it for ever.
    const bool alone = memory_is_tight() || usable_cores() == 1;
    return std::async(alone ? std::launch::deferred : std::launch::async | std::launch::deferred, open, sound, audio);
}

SoundBank::Opened SoundBank::open(const SoundSettings& sound, const AudioSettings& audio) {
    prefer_large_pages();
    if (!sound.samples.empty()) return {open_sample_voice(sound.samples, audio)};
    const auto even = [&](std::unique_ptr<Voice> voice) {
        return audio.fades ? levelled(std::move(voice), audio) : std::move(voice);
    };
    if (!sound.soundfont.empty()) return {even(open_soundfont_voice(sound.soundfont, audio))};
    std::string cause = "no SoundFont is installed";
    try {
        if (const auto installed = find_soundfont()) return {even(open_soundfont_voice(*installed, audio))};
    } catch (const Failure& error) {
        cause = error.what();
    }
    return {make_builtin_voice(audio), cause +
                                           ", so a simple built-in voice plays. For the piano, install one (sudo "
                                           "apt install timgm6mb-soundfont) or name one with --soundfont"};
}

double SoundBank::ring_of(Instrument instrument) const {
    if (audio_.release == 0) return 0;
    return instrument.drums                       ? drum_ring_seconds
           : is_produced_ && rings_on(instrument) ? bell_ring_seconds
                                                  : audio_.release;
}

std::shared_ptr<const Clip> SoundBank::clip(Instrument instrument, Pitch pitch, int velocity, std::int64_t frames,
                                            std::int64_t room) {
    const NoteSound note = note_sound(instrument, pitch, velocity, frames, room, ring_of(instrument), audio_);
    const std::scoped_lock lock(lock_);
    auto found = kept_.find(note);
    if (found == kept_.end()) found = kept_.emplace(note, Kept{synthesise(note)}).first;
    found->second.last_use = ++uses_;
    return found->second.clip;
}

std::shared_ptr<const Clip> SoundBank::synthesise(const NoteSound& note) {
    Clip clip = opened_.get().voice->play(note);
    if (audio_.fades) {
        drop_silent_end(clip, audio_.channels);
        const std::int64_t frames = std::ssize(clip.samples) / audio_.channels;
        // A note that is still ringing when its time is up fades over the second half of that ring.
        const std::int64_t fade = std::max<std::int64_t>(std::llround(closing_fade_seconds * audio_.sample_rate),
                                                         frames - note.held - note.ring / 2);
        fade_out(clip, std::min(fade, frames / 2), audio_.channels);
    }
    clip.samples.shrink_to_fit();

    // Even a silent clip counts for something, so that their number is bounded too.
    const auto cost = [](const Clip& kept) { return std::max<size_t>(kept.samples.size(), 4096); };
    kept_samples_ += cost(clip);
    while (kept_samples_ > max_kept_samples && !kept_.empty()) {
        const auto oldest =
            std::ranges::min_element(kept_, {}, [](const auto& entry) { return entry.second.last_use; });
        kept_samples_ -= cost(*oldest->second.clip);
        kept_.erase(oldest);
    }
    return std::make_shared<const Clip>(std::move(clip));
}

}  // namespace notebar
