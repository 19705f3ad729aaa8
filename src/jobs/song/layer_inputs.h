#pragma once

#include "jobs/song/song.h"
#include "score/layers.h"

namespace notebar {

struct ReadLayers {
    std::vector<SongLayer> layers;
    std::vector<std::filesystem::path> files;  // never to be replaced
};

// Each argument is a song by itself. Of the song's preset it takes only what counts as a mark, and the steps in a beat
// if it does not state its own. Throws a Failure that names the file.
ReadLayers read_layers(std::span<const std::filesystem::path> arguments, const Preset& of_song, SortOrder order,
                       int threads, Messages& messages);

}  // namespace notebar
