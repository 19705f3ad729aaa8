#include "jobs/play/play.h"

#include "cli/commands.h"
#include "cli/song_flags.h"
#include "score/board_text.h"

namespace notebar {
namespace {

struct PlayCall {
    SongFlags flags;
    PlaySettings settings;
};

void run_play(const PlayCall& call) {
    const Console& console = call.flags.console;
    PlaySettings settings = call.settings;
    if (!settings.take.empty()) check_audio_output(settings.take, ".wav, .flac, .ogg or .mp3");
    const Preset preset = call.flags.preset();
    SoundBank bank(call.flags.sound, preset.audio);
    const Score score = call.flags.read_score(preset, settings.take);
    if (!bank.advice().empty()) console.notice(bank.advice());
    settings.names = preset.names;
    settings.show = !console.quiet;
    settings.row_pitches = sounding_rows(preset.notes.pitches, score.instrument, call.flags.arrangement.transpose);
    play_song(score, bank, settings, [&](const auto& warnings) { console.review(warnings); });
}

}  // namespace

void add_play_command(CLI::App& app) {
    const auto call = std::make_shared<PlayCall>();
    CLI::App& command = add_command(app, "play", "Play a song through the speakers", R"(
        notebar play photo.jpg --loop
        notebar play bars/ --tempo 90 --instrument marimba)",
                                    call->flags.console);
    call->flags.add_inputs(command);
    command.add_flag("--loop", call->settings.loop, "Repeat without a gap, until q or Ctrl-C");
    add_path(command, "-o,--output", PathKind::file, "Also record it: .wav, .flac, .ogg or .mp3", call->settings.take);
    call->flags.add_score_flags(command);
    call->flags.add_sound_flags(command);
    command.callback([call] { run_play(*call); });
}

}  // namespace notebar
