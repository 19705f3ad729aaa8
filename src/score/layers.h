#pragma once

#include <span>
#include <string>
#include <vector>

#include "score/score.h"

// Songs that sound together: a tune, a bass and a beat.
namespace notebar {

struct SongLayer {
    std::string name;
    Score score;
};

// Each layer's notes join the song's bars as parts of their own, in their own instruments. A layer starts with the
// song, keeps its beat and its tempo, starts again whenever it ends, and ends with the song. Throws Failure for a song
// over the limits.
Score with_layers(Score song, std::span<const SongLayer> layers);

// A notice for each layer that has notes beyond the song's end.
std::vector<std::string> unheard_ends(const Score& song, std::span<const SongLayer> layers);

// Whether the note plays along with a board, and has no place on it.
inline bool is_layered_on(const Note& note, const Bar& bar) {
    return bar.rows && !note.row && !note.part.empty();
}

}  // namespace notebar
