#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "score/layers.h"
#include "score/score.h"

namespace notebar {

// What a flag, a preset or a stored score says of the whole song. What none of them says is Score's default.
struct SongSettings {
    std::optional<double> tempo;
    std::optional<int> steps_per_beat;
    std::optional<Instrument> instrument;
    bool operator==(const SongSettings&) const = default;
};

void apply_settings(const SongSettings& settings, Score& score);

// `first`, with what it leaves open taken from `second`.
SongSettings overriding(const SongSettings& first, const SongSettings& second);

// To a multiple of its steps in a beat, with every note as long as it was. Throws Failure if that is over the limits.
void subdivide(Score& score, int steps_per_beat);

// Adds `part` to the end of `song`, at the song's tempo. Its notes keep their instruments and their lengths in beats:
// where the two divide a beat differently, both move to a division that holds them.
void append_part(Score& song, Score part);

// Counting from 1, both ends included.
struct BarRange {
    int first = 1;
    int last = 1;
    bool operator==(const BarRange&) const = default;
};

// "1,2,2,4-6". Throws UsageError.
std::vector<BarRange> parse_bar_ranges(std::string_view text);

// The bars of a song of `count` that the ranges choose, counting from 0; all when there is no range. Throws UsageError.
std::vector<int> bar_order(std::span<const BarRange> ranges, int count);

struct Arrangement {
    std::vector<BarRange> bars;  // all of them when empty
    int repeat = 1;
    int transpose = 0;  // in semitones; drums stay as they are
    std::vector<SongLayer> layers;
};

// Throws UsageError for a bar or pitch that does not exist, and Failure for a song over the limits.
Score arrange(Score score, const Arrangement& arrangement);

}  // namespace notebar
