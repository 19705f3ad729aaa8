#include "score/arrange.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "score/key_names.h"
#include "score/limits.h"
#include "score/names.h"
#include "score/tempo_map.h"
#include "support/error.h"
#include "support/text.h"

namespace notebar {
namespace {

void transpose_bar(Bar& bar, int semitones, Instrument usual) {
    if (bar.key) bar.key = transposed(*bar.key, semitones);
    for (Note& note : bar.notes) {
        if (note.instrument.value_or(usual).drums) continue;
        const Pitch moved{note.pitch.midi + semitones};
        if (moved < lowest_pitch || moved > highest_pitch) {
            throw UsageError(fmt::format("--transpose {} takes {} outside C-1 to G9; transpose by less", semitones,
                                         pitch_name(note.pitch)));
        }
        note.pitch = moved;
    }
    std::vector<Note> own = bar.notes;
    std::erase_if(own, [&](const Note& note) { return is_layered_on(note, bar); });
    const auto is_drum = [&](const Note& note) { return note.instrument.value_or(usual).drums; };
    if (own.empty() ? instrument_of_rows(bar, usual).drums : std::ranges::all_of(own, is_drum)) return;
    for (Pitch& pitch : bar.row_pitches) pitch.midi += semitones;
    if (std::ranges::any_of(bar.row_pitches,
                            [](Pitch pitch) { return pitch < lowest_pitch || pitch > highest_pitch; })) {
        bar.row_pitches.clear();
        bar.pitch_source.reset();
    }
}

}  // namespace

void subdivide(Score& score, int steps_per_beat) {
    const int factor = steps_per_beat / score.steps_per_beat;
    if (factor == 1) return;
    score.steps_per_beat = steps_per_beat;
    bool fits = steps_per_beat <= max_steps_per_beat;
    for (Bar& bar : score.bars) {
        bar.steps *= factor;
        fits = fits && bar.steps <= max_bar_steps;
        for (PaceChange& change : bar.paces) change.step *= factor;
        for (Doubt& doubt : bar.doubts) {
            for (std::optional<Cell>* cell : {&doubt.cell, &doubt.other_cell, &doubt.last_cell}) {
                if (*cell) (*cell)->step *= factor;
            }
        }
        for (Note& note : bar.notes) {
            note.step *= factor;
            note.length *= factor;
            if (note.written) *note.written *= factor;
            fits = fits && std::max(note.length, note.written.value_or(0)) <= max_note_length;
        }
    }
    if (!fits) throw Failure("the inputs divide a beat in ways too different to join; set steps_per_beat in a preset");
}

void apply_settings(const SongSettings& settings, Score& score) {
    score.tempo = settings.tempo.value_or(score.tempo);
    score.steps_per_beat = settings.steps_per_beat.value_or(score.steps_per_beat);
    score.instrument = settings.instrument.value_or(score.instrument);
}

SongSettings overriding(const SongSettings& first, const SongSettings& second) {
    return {first.tempo ? first.tempo : second.tempo,
            first.steps_per_beat ? first.steps_per_beat : second.steps_per_beat,
            first.instrument ? first.instrument : second.instrument};
}

void append_part(Score& song, Score part) {
    if (song.bars.empty()) song.steps_per_beat = part.steps_per_beat;
    const int common = std::lcm(song.steps_per_beat, part.steps_per_beat);
    subdivide(song, common);
    subdivide(part, common);
    if (!song.metre) song.metre = part.metre;
    for (const std::string& name : part.parts) {
        if (std::ranges::count(song.parts, name) == 0) song.parts.push_back(name);
    }
    for (Bar& bar : part.bars) {
        if (!bar.metre && part.metre != song.metre) bar.metre = part.metre;
        for (Note& note : bar.notes) {
            if (!note.instrument && part.instrument != song.instrument) note.instrument = part.instrument;
        }
        song.bars.push_back(std::move(bar));
    }
}

std::vector<BarRange> parse_bar_ranges(std::string_view text) {
    std::vector<BarRange> ranges;
    for (const std::string_view item : split(text, ',')) {
        const auto ends = split(item, '-');
        const BarRange range{parse_integer(ends.front()).value_or(0), parse_integer(ends.back()).value_or(0)};
        if (ends.size() > 2 || range.first < 1 || range.last < range.first) {
            throw UsageError(fmt::format(
                "--bars has {}; expected bar numbers from 1 and rising ranges, as in 1,2,2,4-6", in_quotes(item)));
        }
        ranges.push_back(range);
    }
    return ranges;
}

std::vector<int> bar_order(std::span<const BarRange> ranges, int count) {
    if (ranges.empty() && count == 0) return {};
    if (ranges.empty()) return bar_order(std::array{BarRange{1, count}}, count);
    std::vector<int> order;
    for (const BarRange& range : ranges) {
        if (range.last > count) {
            throw UsageError(
                fmt::format("--bars asks for bar {}, but the song has {}", range.last, counted(count, "bar")));
        }
        for (int index = range.first - 1; index < range.last; ++index) order.push_back(index);
        check_song_size(0, std::ssize(order));
    }
    return order;
}

Score arrange(Score score, const Arrangement& arrangement) {
    const std::vector<int> order = bar_order(arrangement.bars, static_cast<int>(score.bars.size()));
    // Sized up before any bar is copied, so that a huge --repeat is refused at once.
    double seconds = 0;
    long long entries = 0;
    for (const int index : order) {
        seconds += bar_seconds(score, score.bars[index]);
        entries += 1 + std::ssize(score.bars[index].notes);
    }
    // To the millisecond, since a sum of many bars may land just over the limit that it meets.
    check_song_size(std::round(seconds * arrangement.repeat * 1000) / 1000, entries * arrangement.repeat);

    if (!arrangement.bars.empty() || arrangement.repeat > 1) {
        std::vector<Bar> bars;
        bars.reserve(order.size() * arrangement.repeat);
        for (int round = 0; round < arrangement.repeat; ++round) {
            for (const int index : order) bars.push_back(score.bars[index]);
        }
        score.bars = std::move(bars);
    }
    score = with_layers(std::move(score), arrangement.layers);
    for (Bar& bar : score.bars) transpose_bar(bar, arrangement.transpose, score.instrument);
    return score;
}

}  // namespace notebar
