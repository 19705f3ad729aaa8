#pragma once

#include "paper/board/board.h"
#include "score/timeline.h"

// Which board holds a song.
namespace notebar {

constexpr int usual_steps = 8;
constexpr int usual_rows = 7;
constexpr int rows_of_a_staff = 13;
// The largest board that photos are read for with confidence.
constexpr int most_steps = 32;
constexpr int most_rows = 24;

struct BoardFit {
    RowPitches pitches;
    int rows = 0;
    int transpose = 0;
    bool drums = false;
    std::optional<Key> key;  // that the rows were chosen for
};

// Where a preset, --notes or a staff states the rows' pitches, the song is moved onto as few of them as hold it.
// Otherwise it stays in its key, and the rows are named to suit it. A song that no board holds loses the fewest notes.
BoardFit fit_board(const Score& score, const BoardSettings& settings);

// The flags that would fit the notes that have a pitch; nothing when they fit already.
std::optional<std::string> fitting_advice(const std::vector<SongNote>& notes, const BoardSettings& settings, int steps,
                                          int rows);

}  // namespace notebar
