#include "score/layers.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "score/arrange.h"
#include "score/limits.h"
#include "score/timeline.h"
#include "support/text.h"

namespace notebar {
namespace {

// In the order of their staves; notes without a part are one whose name is empty.
std::vector<std::string> all_parts(const Score& score) {
    std::vector<std::string> parts = score.parts;
    for (const Bar& bar : score.bars) {
        for (const Note& note : bar.notes) {
            if (std::ranges::count(parts, note.part) == 0) parts.push_back(note.part);
        }
    }
    return parts;
}

// Gives its notes parts that the song does not have yet.
void name_parts(const SongLayer& layer, std::vector<SongNote>& notes, std::vector<std::string>& taken) {
    const std::vector<std::string> own = all_parts(layer.score);
    const std::size_t first = taken.size();
    for (const std::string& part : own) {
        const std::string wanted = own.size() == 1 || part.empty() ? layer.name : layer.name + ", " + part;
        std::string name = wanted;
        for (int number = 2; std::ranges::count(taken, name) > 0; ++number) name = fmt::format("{} {}", wanted, number);
        taken.push_back(name);
    }
    for (SongNote& note : notes) note.part = taken[first + (std::ranges::find(own, note.part) - own.begin())];
}

void add_layer(Score& song, SongLayer layer) {
    const int common = std::lcm(song.steps_per_beat, layer.score.steps_per_beat);
    subdivide(song, common);
    subdivide(layer.score, common);
    std::vector<SongNote> notes = song_notes(layer.score);
    if (notes.empty()) return;
    name_parts(layer, notes, song.parts);
    const long long round_steps = total_steps(layer.score);
    const long long end = total_steps(song);
    const auto in_last_round = std::ranges::lower_bound(notes, end % round_steps, {}, &SongNote::step) - notes.begin();
    check_song_size(0,
                    std::ssize(song.bars) + total_notes(song) + end / round_steps * std::ssize(notes) + in_last_round);

    auto bar = song.bars.begin();
    long long bar_start = 0;
    for (long long round = 0; round < end; round += round_steps) {
        for (const SongNote& note : notes) {
            const long long step = round + note.step;
            if (step >= end) break;
            for (; step >= bar_start + bar->steps; ++bar) bar_start += bar->steps;
            const auto room = static_cast<double>(end - step);
            Note& added = bar->notes.emplace_back(Note{.step = static_cast<int>(step - bar_start),
                                                       .pitch = note.pitch,
                                                       .length = std::min(note.length, room),
                                                       .instrument = note.instrument,
                                                       .part = note.part});
            if (note.velocity != default_velocity) added.velocity = note.velocity;
            if (note.written) added.written = std::min(*note.written, room);
        }
    }
}

}  // namespace

Score with_layers(Score song, std::span<const SongLayer> layers) {
    if (layers.empty()) return song;
    song.parts = all_parts(song);
    for (const SongLayer& layer : layers) add_layer(song, layer);
    for (Bar& bar : song.bars) std::ranges::stable_sort(bar.notes, {}, &Note::step);
    return song;
}

std::vector<std::string> unheard_ends(const Score& song, std::span<const SongLayer> layers) {
    std::vector<std::string> notices;
    for (const auto& [name, score] : layers) {
        const long long end = total_steps(song) * score.steps_per_beat;
        const auto unheard = std::ranges::count_if(song_notes(score), [&](const SongNote& note) {
            return static_cast<long long>(note.step) * song.steps_per_beat >= end;
        });
        if (unheard == 0) continue;
        notices.push_back(fmt::format(
            "the layer {} is longer than the song, which leaves out {} of it; --repeat makes the song longer",
            in_quotes(name), counted(unheard, "note")));
    }
    return notices;
}

}  // namespace notebar
