#include "paper/board/board.h"

#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/page_flags.h"
#include "score/limits.h"

namespace notebar {
namespace {

struct BoardCall {
    SongFlags flags;
    PageFlags pages;
};

Plan plan_for(const BoardCall& call, const Preset& preset, const BoardSettings& settings) {
    const Score score = call.flags.read_score(preset, call.pages.output);
    Plan plan = plan_song(score, settings);
    call.flags.console.tell({plan.remarks, plan.warnings});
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
    const Preset preset = call.flags.preset();
    const BoardSettings settings{preset.grid, preset.notes, preset.song.instrument.value_or(Instrument{}).drums,
                                 call.flags.arrangement.transpose};
    const Plan plan = call.flags.inputs.empty() ? blank_board(settings) : plan_for(call, preset, settings);
    call.pages.write(draw_plan(plan, call.pages.title_for(call.flags), *format, call.pages.paper), call.flags);
}

}  // namespace

void add_board_command(CLI::App& app) {
    const auto call = std::make_shared<BoardCall>();
    CLI::App& command = add_command(app, "board", "Print a blank board, or where the magnets go for a song", R"(
        notebar board -o board.pdf
        notebar board -o board.pdf --preset pentatonic --grid 16x10 --paper a3
        notebar board song.mid -o plan.pdf --transpose -2)",
                                    call->flags.console);
    call->flags.add_inputs(command)->required(false);
    call->pages.add(command, ".pdf, .svg or .png");
    call->flags.add_score_flags(command);
    command.callback([call] { run_board(*call); });
}

}  // namespace notebar
