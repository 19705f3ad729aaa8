#include "paper/board/board.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.h"
#include "cli/page_flags.h"
#include "paper/board/fit.h"
#include "preset/board_code.h"
#include "score/limits.h"

namespace notebar {
namespace {

struct BoardCall {
    SongFlags flags;
    PageFlags pages;
    bool fit = false;
    int boards_a_page = 1;
};

BoardSettings settings_for(const BoardCall& call, const Preset& preset) {
    return {preset.grid, preset.notes, preset.song.instrument.value_or(Instrument{}).drums,
            call.flags.arrangement.transpose, preset.names};
}

// A song from boards that name their own rows goes back onto such a board, unless other rows are asked for.
void adopt_rows(const Score& score, Preset& preset) {
    const Bar& first = score.bars.front();
    const bool own_rows = first.pitch_source == PitchSource::labels || first.pitch_source == PitchSource::clef ||
                          first.pitch_source == PitchSource::code;
    if (!preset.notes.follow_labels || !own_rows ||
        !std::ranges::all_of(score.bars, [&](const Bar& bar) { return bar.row_pitches == first.row_pitches; }))
        return;
    if (preset.grid.rows.value_or(0) > std::ssize(first.row_pitches) || first.row_pitches.empty() ||
        preset.grid.layout.value_or(first.layout) != first.layout)
        return;
    preset.notes.pitches = first.row_pitches;
    preset.grid.layout = first.layout;
    if (const Instrument own = instrument_of_rows(first, score.instrument); own.drums && !preset.song.instrument)
        preset.song.instrument = own;
}

BoardFit fit_rows(const BoardCall& call, Score& score, Preset& preset) {
    BoardFit fit = fit_board(score, settings_for(call, preset));
    preset.notes.pitches = fit.pitches;
    preset.grid.rows = fit.rows;
    if (fit.drums) preset.song.instrument = Instrument{.drums = true};
    score = arrange(std::move(score), {.transpose = fit.transpose});
    return fit;
}

Plan plan_for(const BoardCall& call, Preset& preset) {
    Score score = call.flags.read_score(preset, call.pages.output);
    if (!call.fit) adopt_rows(score, preset);
    const BoardFit fit = call.fit ? fit_rows(call, score, preset) : BoardFit{};
    BoardSettings settings = settings_for(call, preset);
    settings.transposed += fit.transpose;
    settings.key = fit.key;
    Plan plan = plan_song(score, settings);
    call.flags.console.tell({plan.remarks, plan.warnings});
    if (call.fit) {
        call.flags.console.notice(fmt::format(
            "the board is {}x{}{}; from the bottom, its rows are {}", plan.pages.front().steps, plan.row_names.size(),
            fit.transpose == 0 ? "" : fmt::format(", with --transpose {}", settings.transposed),
            fmt::join(plan.row_names, " ")));
        // The printed code takes these along.
        preset.song.tempo = score.tempo;
        preset.song.steps_per_beat = plan.steps_per_beat;
        return plan;
    }
    const double tempo = score.tempo * plan.steps_per_beat / preset.song.steps_per_beat.value_or(1);
    if (tempo <= max_tempo && tempo != preset.song.tempo.value_or(Score{}.tempo)) {
        call.flags.console.notice(
            fmt::format("photos of these boards play in the song's time with --tempo {:g}", tempo));
    }
    return plan;
}

void run_board(const BoardCall& call) {
    const std::optional<PageFormat> format = page_format_for(call.pages.output);
    if (!format) throw UsageError(call.pages.output.string() + ": unknown kind of output; use .pdf, .svg or .png");
    if (call.fit && call.flags.inputs.empty()) throw UsageError("--fit chooses a board for a song; give one");
    Preset preset = call.flags.preset();
    Plan plan = call.flags.inputs.empty() ? blank_board(settings_for(call, preset)) : plan_for(call, preset);
    plan.code = board_code(preset, static_cast<int>(plan.row_names.size()));
    if (plan.code.size() > longest_board_code) {
        plan.code.clear();
        call.flags.console.notice(
            "the preset has too many rules for a printed code; give --preset with photos of this board");
    }
    call.pages.write(draw_plan(plan, call.pages.title_for(call.flags), *format, call.pages.paper, call.boards_a_page),
                     OwnPicture::plan, call.flags);
}

}  // namespace

void add_board_command(CLI::App& app) {
    const auto call = std::make_shared<BoardCall>();
    CLI::App& command = add_command(app, "board", "Print a blank board, or where the magnets go for a song", R"(
        notebar board -o board.pdf
        notebar board -o board.pdf --preset pentatonic --grid 16x10 --paper a3
        notebar board song.mid -o plan.pdf --melody --fit)",
                                    call->flags.console);
    call->flags.add_inputs(command)->required(false);
    call->pages.add(command, ".pdf, .svg or .png");
    command.add_flag("--fit", call->fit, "Choose the rows, steps and transposition that hold the song");
    add_integer(command, "--per-page", "N", "Put N small boards of a plan on each page", 1, most_boards_a_page,
                [call](int count) { call->boards_a_page = count; });
    call->flags.add_score_flags(command);
    command.callback([call] { run_board(*call); });
}

}  // namespace notebar
