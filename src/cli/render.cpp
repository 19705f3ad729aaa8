#include <fmt/format.h>

#include <cstdlib>

#include "cli/commands.h"
#include "cli/song_flags.h"
#include "midi/midi.h"
#include "pipeline.h"
#include "score/limits.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

struct RenderCall {
    SongFlags flags;
    std::filesystem::path output;
    bool loop = false;
};

void tell_of_song(const RenderCall& call, const Score& score) {
    call.flags.console.notice(
        fmt::format("{}: {}, {}, {:.1f} s", call.output == "-" ? "standard output" : call.output.string(),
                    counted(std::ssize(score.bars), "bar"), counted(total_notes(score), "note"), song_seconds(score)));
}

void render_midi(const RenderCall& call) {
    const Score score = call.flags.read_score(call.flags.preset(), call.output);
    write_file(call.output, naming_file(call.output, [&] { return write_midi(score); }));
    tell_of_song(call, score);
}

void run_render(const RenderCall& call) {
    const Console& console = call.flags.console;
    const std::string extension = lowercase_extension(call.output);
    if (extension == ".mid" || extension == ".midi") return render_midi(call);
    check_audio_output(call.output, ".wav, .flac, .ogg, .mp3 or .mid, or `notebar sheet` for sheet music");
    const Preset preset = call.flags.preset();
    // Otherwise the SoundFont opens while the photos decode.
    const bool is_plain = preset.song == SongSettings{} && preset.notes.colors.empty() && preset.notes.shapes.empty();
    SoundBank bank(call.flags.sound, preset.audio, is_plain ? SoundBank::Expected::baked : SoundBank::Expected::any);
    StageTimes times;
    const Score score = times.time("read", [&] { return call.flags.read_score(preset, call.output); });
    if (const std::string advice = times.time("wait for the sound", [&] { return bank.advice(); }); !advice.empty()) {
        console.notice(advice);
    }
    const auto review = [&](const auto& warnings) { console.review(warnings); };
    const auto ending = call.loop ? SongRenderer::Ending::seamless : SongRenderer::Ending::stop;
    times.time("render and write", [&] { write_audio(score, bank, call.output, review, ending); });
    console.timing(times.text());
    tell_of_song(call, score);
    // Everything is written. Freeing the SoundFont piece by piece would add a tenth to the run.
    std::quick_exit(EXIT_SUCCESS);
}

}  // namespace

void add_render_command(CLI::App& app) {
    const auto call = std::make_shared<RenderCall>();
    CLI::App& command = add_command(app, "render", "Make one song of photos, scores and MIDI files", R"(
        notebar render photo.jpg -o song.wav --overlay check.jpg
        notebar render bars/ -o song.ogg --bars 1,2,2,4-6 --tempo 90 --instrument marimba
        notebar render tune/ --with bass.jpg --with beat.jpg -o loop.wav --loop
        notebar render bar1.jpg corrected.json -o - | aplay)",
                                    call->flags.console);
    call->flags.add_inputs(command);
    add_path(command, "-o,--output", PathKind::file, ".wav, .flac, .ogg, .mp3 or .mid; - is WAV on standard output",
             call->output)
        ->required();
    command.add_flag("--loop", call->loop, "Exactly as long as the song, so that it repeats with no gap or click");
    call->flags.add_score_flags(command);
    call->flags.add_sound_flags(command);
    command.callback([call] { run_render(*call); });
}

}  // namespace notebar
