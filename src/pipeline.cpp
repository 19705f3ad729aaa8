#include "pipeline.h"

#include <fmt/core.h>

#include <algorithm>

#include "photo/code/code.h"
#include "photo/detect/detect.h"
#include "photo/labels/labels.h"
#include "photo/load/load.h"
#include "preset/board_code.h"
#include "score/build_bar.h"
#include "score/cut_reading.h"
#include "score/row_choice.h"
#include "sound/render/song_renderer.h"
#include "sound/write/audio_writer.h"

namespace notebar {
namespace {

// One photo on its way through the stages.
class BoardReader {
public:
    BoardReader(const PictureSource& source, const Preset& asked) : source_(source), board_{.preset = asked} {}

    Board read() {
        load(LoadOptions{}.min_long_side);
        const bool has_code = read_code();
        if (const std::optional<Turn> turn = read_grids(!has_code)) {
            if (unread_code_) unread_code_ = turned(*unread_code_, board_.photo.full_size, *turn);
            set_upright(*turn, "its writing");
            read_grids(false);
        }
        if (unread_code_ && lies_by_a_grid(*unread_code_, board_.grids) && board_.preset.notes.follow_labels)
            doubts_.emplace_back(
                "the printed code beside the grid cannot be read; move closer, or give the board's --preset");
        for (const std::string& doubt : doubts_) board_.readings.front().doubts.push_back({doubt});
        return std::move(board_);
    }

private:
    void load(int min_long_side) {
        board_.photo = board_.times.time("load", [&] { return source_(board_.preset.grid.turn(), min_long_side); });
    }

    // Whether the file has more pixels to give.
    bool sharpen() {
        if (!can_be_sharper(board_.photo)) return false;
        load(sharp_long_side);
        return true;
    }

    void set_upright(Turn turn, const char* witness) {
        board_.preset.grid.rotate = turn.clockwise;
        board_.preset.grid.mirror = turn.mirror;
        board_.preset.grid.as_taken = true;
        board_.photo = turned(board_.photo, turn);
        board_.notices.push_back(
            fmt::format("{} shows that the photo is {}; it was read the right way", witness, turn_text(turn)));
    }

    // Whether a code says what the board means.
    bool read_code() {
        const auto look = [&] { return board_.times.time("code", [&] { return find_codes(board_.photo); }); };
        const auto is_unread = [](const SeenCode& code) { return code.text.empty(); };
        std::vector<SeenCode> codes = look();
        if (std::ranges::any_of(codes, is_unread) && sharpen()) codes = look();
        const auto ours = std::ranges::find_if(codes, is_board_code, &SeenCode::text);
        if (ours == codes.end()) {
            if (const auto unread = std::ranges::find_if(codes, is_unread); unread != codes.end())
                unread_code_ =
                    unread->centre * (static_cast<double>(board_.photo.full_size.width) / board_.photo.pixels.cols);
            return false;
        }
        if (std::ranges::any_of(
                codes, [&](const SeenCode& code) { return is_board_code(code.text) && code.text != ours->text; }))
            doubts_.emplace_back("the picture shows the codes of different printed boards; take a photo of each");
        try {
            board_.preset = with_board_code(board_.preset, ours->text);
        } catch (const Failure& error) {
            doubts_.push_back(fmt::format("the board's printed code was passed over: {}", error.what()));
            return false;
        }
        if (board_.preset.grid.may_turn() && ours->upright != Turn{}) set_upright(ours->upright, "its printed code");
        board_.preset.grid.as_taken = true;
        return true;
    }

    void find_magnets(bool may_turn, Scales scales) {
        board_.grids = board_.times.time(
            "warp", [&] { return warp_to_grids(board_.photo, board_.preset.grid, may_turn, scales); });
        if (const Photo coarse = board_.photo; std::ranges::any_of(board_.grids, needs_more_pixels) && sharpen()) {
            for (FlatGrid& grid : board_.grids) grid = flattened_from(board_.photo, coarse, grid);
        }
        board_.readings.clear();
        for (const FlatGrid& grid : board_.grids)
            board_.readings.push_back(board_.times.time("detect", [&] { return detect_magnets(grid); }));
    }

    bool is_empty() const {
        return std::ranges::all_of(board_.readings, [](const Reading& reading) { return reading.magnets.empty(); });
    }

    // Bar lines on a large board look like a pen's grid on squared paper. The board is the one that holds magnets.
    void try_finer_grid(bool may_turn) {
        const Board coarse = board_;
        try {
            find_magnets(may_turn, Scales::all);
            if (!is_empty()) return;
        } catch (const Failure&) {
            // The paper's squares run out of the picture.
        }
        board_ = coarse;
    }

    // Stops at writing that shows the photo to be turned, and returns what would set it upright.
    std::optional<Turn> read_grids(bool may_turn) {
        may_turn = may_turn && board_.preset.grid.may_turn();
        find_magnets(may_turn, Scales::as_needed);
        if (!board_.preset.grid.corners && is_empty() && has_finer_lines(board_.grids.front()))
            try_finer_grid(may_turn);
        for (std::size_t i = 0; i < board_.grids.size(); ++i) {
            const FlatGrid& grid = board_.grids[i];
            Reading& reading = board_.readings[i];
            if (board_.preset.notes.source == PitchSource::code) continue;
            const bool first = i == 0;
            const Writing writing = board_.times.time(
                "labels", [&] { return read_writing(board_.photo, grid, reading.layout, may_turn && first); });
            if (!writing.turn_is_sure)
                doubts_.emplace_back(
                    "the writing leaves in doubt which way up the photo is; check the overlay, or say with --rotate "
                    "and --mirror");
            if (writing.turn) return writing.turn;
            // Names and a clef beside one bar hold for those after it.
            const Reading& before = board_.readings[first ? 0 : i - 1];
            reading.labels = writing.rows ? writing.rows : before.labels;
            if (!reading.has_clef) reading.has_bass_clef = before.has_bass_clef;
        }
        for (const FlatGrid& grid : board_.grids) refuse_if_sideways(grid);
        return std::nullopt;
    }

    const PictureSource& source_;
    Board board_;
    std::vector<std::string> doubts_;
    std::optional<cv::Point2f> unread_code_;  // in the full-size photo
};

}  // namespace

Board read_board(const PictureSource& source, const Preset& asked) {
    return BoardReader(source, asked).read();
}

PhotoBars read_bars(ByteView photo_file, const Preset& preset, int threads) {
    const auto load = [&](Turn turn, int side) {
        return decode_photo(photo_file, {turn.clockwise, side, turn.mirror, threads});
    };
    return build_bars(read_board(load, preset));
}

PhotoBars build_bars(const Board& board) {
    const Preset& settled = board.preset;
    PhotoBars read{board.photo, settled.grid.turn(), {}, {}, settled.song, board.notices, board.times};
    for (const Reading& whole : board.readings) {
        const std::optional<std::string> notice = choose_rows(whole, settled.notes).notice;
        if (notice && std::ranges::count(read.notices, *notice) == 0) read.notices.push_back(*notice);
        for (const Reading& reading : cut_reading(whole, settled.grid.bar_steps.value_or(whole.steps))) {
            read.readings.push_back(reading);
            read.bars.push_back(build_bar(reading, settled.notes, settled.song.instrument.value_or(Instrument{})));
            read.bars.back().turn = read.turn;
        }
    }
    return read;
}

void write_audio(const Score& score, SoundBank& bank, const std::filesystem::path& output,
                 const std::function<void(const std::vector<std::string>&)>& review) {
    const AudioSettings& audio = bank.audio();
    SongRenderer renderer(score, bank);
    AudioWriter writer(output, {audio.sample_rate, audio.channels, renderer.frames()});
    std::vector<std::int16_t> buffer(32768);  // few system calls, and still within the processor's cache
    for (auto block = renderer.pull(buffer); !block.empty(); block = renderer.pull(buffer)) writer.write(block);
    review(renderer.warnings());
    writer.finish();
}

}  // namespace notebar
