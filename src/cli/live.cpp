#include "cli/commands.h"
#include "cli/song_flags.h"
#include "jobs/live/frame_source.h"
#include "jobs/live/session.h"
#include "support/output_file.h"

namespace notebar {
namespace {

struct LiveCall {
    SongFlags flags;
    LiveSettings settings;
};

void run_live_command(const LiveCall& call) {
    const Console& console = call.flags.console;
    LiveSettings settings = call.settings;
    if (!settings.take.empty()) check_audio_output(settings.take, ".wav, .flac, .ogg or .mp3");
    if (!settings.slots.empty() && lowercase_extension(settings.slots) != ".json") {
        throw UsageError(settings.slots.string() + ": --save writes a score; use .json");
    }
    std::vector<std::filesystem::path> inputs = call.flags.settings_files();
    inputs.emplace_back(settings.source);
    refuse_to_replace_input(settings.take, inputs);
    refuse_to_replace_input(settings.slots, inputs);
    settings.preset = call.flags.preset();
    settings.transpose = call.flags.arrangement.transpose;
    Messages messages;
    ReadLayers along = call.flags.layers(settings.preset, settings.take, messages);
    refuse_to_replace_input(settings.slots, along.files);
    console.tell(messages);
    for (auto& [name, score] : along.layers)
        settings.layers.push_back({name, arrange(std::move(score), {.transpose = settings.transpose})});

    SoundBank bank(call.flags.sound, settings.preset.audio);
    if (!bank.advice().empty()) console.notice(bank.advice());
    const LiveListener listener{[&](const auto& text) { console.notice(text); },
                                [&](const auto& text) { console.timing(text); },
                                [&](const auto& warnings) { console.review(warnings); }};
    if (settings.take.empty() || is_camera(settings.source)) return run_live(settings, bank, listener);
    if (!settings.slots.empty()) console.notice("a video with -o takes no keys, so --save gets no bars");
    record_video(settings, bank, listener);
}

}  // namespace

void add_live_command(CLI::App& app) {
    const auto call = std::make_shared<LiveCall>();
    CLI::App& command = add_command(app, "live", "Loop the board that a camera or a video shows", R"(
        notebar live 0
        notebar live /dev/video2 --save song.json -o take.wav
        notebar live film.mp4 -o take.wav)",
                                    call->flags.console);
    add_text(command, "SOURCE", "FILE", "A camera's number or device, or a video file",
             [call](const std::string& source) { call->settings.source = source; })
        ->required();
    add_path(command, "-o,--output", PathKind::file,
             "Record what is heard; a video is then read at full speed, in silence", call->settings.take);
    add_path(command, "--save", PathKind::file, "Keep the saved bars in this score, and start with those in it",
             call->settings.slots);
    command.add_flag("--audition", call->settings.audition, "Also sound each magnet once as it is placed");
    command.add_flag("--strict", call->flags.console.strict, "Fail on a warning");
    call->flags.add_board_flags(command);
    call->flags.add_tempo_flags(command);
    call->flags.add_sound_flags(command);
    command.callback([call] { run_live_command(*call); });
}

}  // namespace notebar
