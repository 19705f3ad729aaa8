#pragma once

#include "score/score.h"

// What a song may be. The man pages list these.
namespace notebar {

constexpr double min_tempo = 10;
constexpr double max_tempo = 1000;
constexpr int max_steps_per_beat = 48;
constexpr int max_bar_steps = 4096;
constexpr int max_bar_rows = 128;
constexpr double min_note_length = 0.01;  // in steps
constexpr double max_note_length = 4096;
constexpr int max_velocity = 127;
constexpr double max_photo_coordinate = 1e6;  // in pixels; no photo is this wide
constexpr int max_song_hours = 6;
constexpr long long max_song_entries = 1'000'000;  // notes and bars together

double step_seconds(const Score& score);  // at the tempo that the song starts in
long long total_steps(const Score& score);
long long total_notes(const Score& score);
double song_seconds(const Score& score);

// Throws Failure for a song that is too long or has too many notes.
void check_song_size(double seconds, long long notes_and_bars);

}  // namespace notebar
