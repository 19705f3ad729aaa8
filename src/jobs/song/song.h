#pragma once

#include <set>

#include "jobs/song/inputs.h"
#include "pipeline.h"

namespace notebar {

struct Song {
    Score score;
    // One for each input that is a photo, in order. Its pixels are kept only on request, and for a short song.
    std::vector<PhotoBars> photos;
    std::vector<size_t> bar_inputs;        // for each bar, the place of its input
    std::set<std::string> doubt_warnings;  // those of the messages that word a bar's doubt
    std::vector<size_t> left_out;          // the places of the inputs that failed; the others are counted without them
};

struct SongOptions {
    int threads = 1;
    bool keep_pixels = false;         // for overlays, which otherwise decode the photo again
    bool remap = false;               // saved bars take the preset's pitches
    std::vector<BarRange> bars;       // those that will play, if not all; the others' warnings do not count
    std::vector<std::string> tracks;  // of MIDI files, if not all
    bool melody = false;              // each input gives only its tune
    std::optional<bool> keep_going;   // past inputs that fail; absent where the command has no such flag
    SongSettings usual;               // what holds where neither the preset nor an input says
    bool keeps_own_tempo = true;      // otherwise another song will set it, and the inputs' need not agree
};

// Reads photos, scores and MIDI files into one score, bar after bar. Throws a Failure that names all that fail.
Song read_song(std::span<const Input> given, const Preset& preset, const SongOptions& options, Messages& messages);

}  // namespace notebar
