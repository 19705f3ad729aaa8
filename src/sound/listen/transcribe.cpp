#include <algorithm>
#include <cmath>

#include "score/limits.h"
#include "score/names.h"
#include "score/timeline.h"
#include "sound/listen/listen.h"

namespace notebar {

namespace {

// People let go of a note before the next begins. One that lasts this share of the way there is written up to it.
constexpr double legato_share = 0.7;

}  // namespace

std::optional<NamedFrequency> name_frequency(double hertz, double a4) {
    const double semitones = 69 + 12 * std::log2(hertz / a4);
    const double nearest = std::round(semitones);
    if (!std::isfinite(nearest) || nearest < lowest_pitch.midi || nearest > highest_pitch.midi) return std::nullopt;
    return NamedFrequency{{static_cast<int>(nearest)}, static_cast<int>(std::lround(100 * (semitones - nearest)))};
}

Score transcribe(const std::vector<HeardNote>& notes, const TranscriptionSettings& settings) {
    Score score{.tempo = settings.tempo, .steps_per_beat = settings.steps_per_beat, .metre = Metre{}};
    const double step = step_seconds(score);
    std::vector<SongNote> song;
    const std::vector<double> tuning = singers_tuning(notes, settings.a4);
    int crowded = 0;
    for (std::size_t at = 0; at < notes.size(); ++at) {
        const HeardNote& note = notes[at];
        const std::optional<NamedFrequency> name = name_frequency(note.hertz, settings.a4 * std::exp2(tuning[at] / 12));
        if (!name) continue;
        const auto nearest = static_cast<int>(std::lround((note.start - notes.front().start) / step));
        const int start = song.empty() ? nearest : std::max(nearest, song.back().step + 1);
        crowded += start != nearest ? 1 : 0;
        if (!song.empty()) {
            const double room = start - song.back().step;
            const bool legato = notes[at - 1].duration >= legato_share * (note.start - notes[at - 1].start);
            song.back().length = legato ? room : std::min(room, song.back().length);
        }
        const double length = std::clamp(std::round(note.duration / step), 1.0, max_note_length);
        song.push_back({.step = start, .length = length, .pitch = name->pitch});
    }
    const int end = song.empty() ? 0 : song.back().step + static_cast<int>(song.back().length);
    check_song_size(end * step, std::ssize(song));
    score.bars = cut_into_bars(song, {score.metre->beats * score.steps_per_beat}, end, score.instrument);
    if (crowded > 0) score.bars.front().doubts.push_back({.kind = DoubtKind::hurried_notes, .numbers = {crowded}});
    return score;
}

}  // namespace notebar
