#pragma once

#include <filesystem>
#include <functional>

#include "photo/detect/detect.h"
#include "preset/preset.h"
#include "score/reading.h"
#include "sound/render/song_renderer.h"
#include "support/stage_times.h"

// The stages in order: load, warp and detect make a board of a photo, from which bars are built; a score is rendered
// and written.
namespace notebar {

// All that a picture shows.
struct Board {
    Photo photo;    // upright
    Preset preset;  // the one asked for, with the turn that was taken and what a printed code adds
    std::vector<FlatGrid> grids;
    std::vector<Reading> readings;  // one for each grid, staff, or two staves that are joined
    std::vector<std::string> notices;
    StageTimes times;
};

// Gives the picture turned as told, and reduced to a long side of at least so many pixels.
using PictureSource = std::function<Photo(Turn turn, int min_long_side)>;

// The detect stage, for a board's grids or its staves.
std::vector<Reading> detect_notes(std::span<const FlatGrid> grids, Care care = Care::thorough);

// Throws Failure when there is no whole grid.
Board read_board(const PictureSource& load, const Preset& asked);

// The bars of a photo, with what an overlay is drawn from.
struct PhotoBars {
    Photo photo;
    Turn turn;
    std::vector<Reading> readings;  // one for each bar
    std::vector<Bar> bars;
    SongSettings song;  // as the preset and a printed code state it
    std::vector<std::string> notices;
    StageTimes times;
};

PhotoBars build_bars(const Board& board);
PhotoBars read_bars(ByteView photo_file, const Preset& preset, int threads = 1);

// `review` is shown the renderer's warnings before the file appears, and may throw to leave none.
void write_audio(const Score& score, SoundBank& bank, const std::filesystem::path& output,
                 const std::function<void(const std::vector<std::string>&)>& review,
                 SongRenderer::Ending ending = SongRenderer::Ending::stop);

}  // namespace notebar
