#pragma once

#include <string>
#include <vector>

#include "score/score.h"

namespace notebar {

// Where each note of a song stands between the speakers, from -1 at the left to 1 at the right.
class StereoPlaces {
public:
    // Everything stands in the middle.
    StereoPlaces() = default;
    // The parts stand side by side in the score's order, and each instrument of a part by itself. A kit keeps its own
    // places, and a lone instrument is spread by pitch, as a keyboard is.
    explicit StereoPlaces(const Score& score);

    float of(const Note& note) const;

private:
    using Player = std::pair<std::string, Instrument>;

    Instrument usual_;
    std::vector<Player> players_;
};

}  // namespace notebar
