#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

#include "score/timeline.h"

namespace notebar {

constexpr int rest = -1;

// One bar; a note is its step, key and length.
inline Score song(int steps, int steps_per_beat, const std::vector<std::array<int, 3>>& notes) {
    Score score{.steps_per_beat = steps_per_beat, .bars = {{.steps = steps}}};
    for (const auto [step, key, length] : notes) {
        score.bars[0].notes.push_back({.step = step, .pitch = {key}, .length = static_cast<double>(length)});
    }
    return score;
}

// One bar, with a key or a rest on each beat.
inline Score melody(const std::vector<int>& keys) {
    std::vector<std::array<int, 3>> notes;
    for (int step = 0; step < std::ssize(keys); ++step) {
        if (keys[step] != rest) notes.push_back({step, keys[step], 1});
    }
    return song(static_cast<int>(keys.size()), 1, notes);
}

// Many overlapping notes over both clefs, of which none overlaps its own pitch. A step lasts 200 ms.
inline Score tangled_song(std::mt19937& random, int steps_per_beat) {
    const auto below = [&random](int limit) { return static_cast<int>(random() % limit); };
    const int steps = 8 + below(40);
    std::vector<std::array<int, 3>> notes;
    for (int key = 30; key < 96; key += 1 + below(6)) notes.push_back({below(steps), key, 1 + below(12)});
    Score score = song(steps, steps_per_beat, notes);
    score.tempo = 300.0 / steps_per_beat;
    return score;
}

using TimedKey = std::array<int, 3>;  // start, key, end; in milliseconds

inline std::vector<TimedKey> timed_keys(const Score& score) {
    const auto milliseconds = [&](double step) {
        return static_cast<int>(std::lround(step * 60000 / score.tempo / score.steps_per_beat));
    };
    std::vector<TimedKey> keys;
    for (const SongNote& note : song_notes(score)) {
        keys.push_back({milliseconds(note.step), note.pitch.midi, milliseconds(note.step + note.length)});
    }
    std::ranges::sort(keys);
    return keys;
}

}  // namespace notebar
