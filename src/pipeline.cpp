#include "pipeline.h"

#include <algorithm>

#include "photo/detect/warning_policy.h"
#include "photo/labels/labels.h"
#include "photo/load/load.h"
#include "photo/scene/way_up.h"
#include "photo/signs/staves.h"
#include "preset/board_code.h"
#include "score/build_bar.h"
#include "score/cut_reading.h"
#include "score/refusals.h"
#include "score/row_choice.h"
#include "sound/write/audio_writer.h"

namespace notebar {

std::vector<Reading> detect_notes(std::span<const FlatGrid> grids, Care care) {
    if (grids.front().ruling.is_staff) return read_staves(grids, care);
    std::vector<Reading> readings;
    for (const FlatGrid& grid : grids) readings.push_back(detect_magnets(grid, care));
    return readings;
}

Board read_board(const PictureSource& load, const Preset& asked) {
    StageTimes times;
    const Photo photo = load(asked.grid.turn(), LoadOptions{}.min_long_side);
    times.lap("load");

    Scene scene = find_scene(photo, asked.grid);
    if (needs_more_pixels(scene)) scene = sharpened(scene, load(asked.grid.turn(), sharp_long_side));
    auto [preset, code, doubts] = with_board_codes(asked, scene.codes);
    std::vector<FlatGrid> grids = flatten_bars(scene.photo, scene.rulings, preset.grid);
    const WayUp up = way_up(grids, code);
    preset.grid = set_upright(preset.grid, up);
    if (up.turn != Turn{}) {
        scene = turned(scene, up.turn);
        grids = flatten_bars(scene.photo, scene.rulings, preset.grid);
    }
    refuse_if_sideways(grids);
    times.lap("warp");

    std::vector<Reading> readings = detect_notes(grids);
    if (!code && !preset.grid.corners && std::ranges::all_of(readings, seems_no_board))
        throw no_grid_found(preset.grid.layout);
    for (std::size_t i = 0; i < readings.size() && preset.notes.source != PitchSource::code; ++i)
        readings[i] = with_row_names(readings[i], read_row_names(grids[i], readings[i]));
    carry_rows_on(readings);
    if (!up.is_sure) doubts.push_back({DoubtKind::way_up});
    if (!code && preset.notes.follow_labels && has_unread_code(scene, grids))
        doubts.push_back({DoubtKind::unread_code});
    std::ranges::move(doubts, std::back_inserter(readings.front().doubts));
    times.lap("detect");
    return {scene.photo, preset, grids, readings, notices_of(up), times};
}

PhotoBars build_bars(const Board& board) {
    const Preset& preset = board.preset;
    PhotoBars read{board.photo, preset.grid.turn(), {}, {}, preset.song, board.notices, board.times};
    for (const Reading& whole : board.readings) {
        const std::optional<std::string> notice = choose_rows(whole, preset.notes).notice;
        if (notice && std::ranges::count(read.notices, *notice) == 0) read.notices.push_back(*notice);
        for (const Reading& reading : cut_reading(whole, preset.grid.bar_steps)) {
            read.readings.push_back(reading);
            read.bars.push_back(build_bar(reading, preset.notes));
            read.bars.back().turn = read.turn;
        }
    }
    return read;
}

PhotoBars read_bars(ByteView photo_file, const Preset& preset, int threads) {
    const auto load = [&](Turn turn, int side) {
        return decode_photo(photo_file, {turn.clockwise, side, turn.mirror, threads});
    };
    return build_bars(read_board(load, preset));
}

void write_audio(const Score& score, SoundBank& bank, const std::filesystem::path& output,
                 const std::function<void(const std::vector<std::string>&)>& review, SongRenderer::Ending ending) {
    const AudioSettings& audio = bank.audio();
    SongRenderer renderer(score, bank, ending);
    AudioWriter writer(output, {audio.sample_rate, audio.channels, renderer.frames()});
    std::vector<std::int16_t> buffer(32768);  // few system calls, and still within the processor's cache
    for (auto block = renderer.pull(buffer); !block.empty(); block = renderer.pull(buffer)) writer.write(block);
    review(renderer.warnings());
    writer.finish();
}

}  // namespace notebar
