#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/flags.h"
#include "photo/load/load.h"
#include "sound/sstv/martin.h"
#include "sound/write/audio_writer.h"
#include "support/output_file.h"
#include "support/stage_times.h"
#include "support/system/files.h"
#include "support/system/process.h"

namespace notebar {
namespace {

struct SstvCall {
    Console console;
    std::filesystem::path image;
    std::filesystem::path output;
    PictureFit fit = PictureFit::pad;
    int sample_rate = 48000;
};

void run_sstv(const SstvCall& call) {
    check_audio_output(call.output, ".wav, .flac, .ogg or .mp3");
    refuse_to_replace_input(call.output, {&call.image, 1});
    StageTimes times;
    const Photo photo = times.time("load", [&] {
        return naming_file(call.image,
                           [&] { return load_photo(path_or_standard_input(call.image), {.threads = usable_cores()}); });
    });
    times.time("send", [&] {
        AudioWriter writer(call.output, {call.sample_rate, 1, martin_m1_frames(call.sample_rate)});
        send_martin_m1(fit_for_sstv(photo.pixels, call.fit), call.sample_rate, [&](auto line) { writer.write(line); });
        writer.finish();
    });
    call.console.timing(times.text());
    call.console.notice(fmt::format("{}: Martin M1, {:.1f} s",
                                    call.output == "-" ? "standard output" : call.output.string(),
                                    static_cast<double>(martin_m1_frames(call.sample_rate)) / call.sample_rate));
}

}  // namespace

void add_sstv_command(CLI::App& app) {
    static constexpr std::array<std::string_view, 3> fits{"pad", "crop", "stretch"};  // in the order of PictureFit
    const auto call = std::make_shared<SstvCall>();
    CLI::App& command = add_command(app, "sstv", "Send a picture as slow-scan television audio (Martin M1)", R"(
        notebar sstv photo.jpg -o photo.wav
        notebar sstv photo.jpg --fit crop --sample-rate 11025 -o - | aplay)",
                                    call->console);
    add_path(command, "IMAGE", PathKind::file, "Any picture: JPEG, PNG, HEIC, WebP, TIFF or BMP", call->image)
        ->required();
    add_path(command, "-o,--output", PathKind::file, ".wav, .flac, .ogg or .mp3; - is WAV on standard output",
             call->output)
        ->required();
    add_choice(command, "--fit", fits, "How to reach 320x256; the default is to pad with black",
               [call](size_t index) { call->fit = static_cast<PictureFit>(index); });
    add_integer(command, "--sample-rate", "HZ", "The default is 48000", sstv_lowest_rate, sstv_highest_rate,
                [call](int rate) { call->sample_rate = rate; });
    command.callback([call] { run_sstv(*call); });
}

}  // namespace notebar
