#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/old_files.h"
#include "cli/song_flags.h"
#include "score/board_text.h"
#include "score/key_names.h"
#include "score/score_json.h"
#include "sound/write/audio_writer.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

struct DetectCall {
    SongFlags flags;
    std::filesystem::path output = "-";
    bool as_text = false;
};

// As far as the staff showed them: ", key G, 3/4, 2 steps a beat".
std::string signature_of(const Score& score, const Bar& bar) {
    std::string text = bar.key ? fmt::format(", key {}", key_name(*bar.key)) : "";
    if (const std::optional<Metre> metre = bar.metre ? bar.metre : score.metre)
        text += fmt::format(", {}/{}", metre->beats, metre->unit);
    return text + (score.steps_per_beat > 1 ? fmt::format(", {} steps a beat", score.steps_per_beat) : "");
}

std::string boards_text(const Score& score, const Preset& preset, int transpose) {
    const std::vector<Pitch> pitches = sounding_rows(preset.notes.pitches, score.instrument, transpose);
    std::string text;
    for (size_t i = 0; i < score.bars.size(); ++i) {
        const Bar& bar = score.bars[i];
        text += fmt::format("{}bar {}: {}{}{}{}\n", i > 0 ? "\n" : "", i + 1,
                            bar.source.empty() ? "" : printable(bar.source) + ", ", counted(bar.steps, "step"),
                            bar.rows ? " x " + counted(*bar.rows, "row") : "",
                            bar.layout == Layout::staff ? signature_of(score, bar) : "");
        text += board_text(bar, pitches, score.instrument, preset.names);
    }
    return text;
}

bool names_picture_or_midi(const std::filesystem::path& path) {
    const auto endings = split(".jpg .jpeg .png .heic .heif .webp .tif .tiff .bmp .mid .midi", ' ');
    return std::ranges::count(endings, lowercase_extension(path)) > 0;
}

void run_detect(const DetectCall& call) {
    if (call.output != "-" && audio_container_for(call.output)) {
        throw UsageError(call.output.string() + ": detect writes a score, not audio; use `notebar render`");
    }
    if (names_picture_or_midi(call.output)) {
        throw UsageError(call.output.string() + ": detect writes a score; use .json, or --overlay for a picture");
    }
    const Preset preset = call.flags.preset();
    const Score score = call.flags.read_score(preset, call.output);
    const std::string text =
        call.as_text ? boards_text(score, preset, call.flags.arrangement.transpose) : score_json(score);
    keep_other_score(call.output, text, call.flags.console);
    write_file(call.output, text);
}

}  // namespace

void add_detect_command(CLI::App& app) {
    static constexpr std::array<std::string_view, 2> formats{"json", "text"};
    const auto call = std::make_shared<DetectCall>();
    CLI::App& command = add_command(app, "detect", "Print the notes as a score, to check or correct", R"(
        notebar detect photo.jpg --format text
        notebar detect photo.jpg -o photo.json --overlay check.jpg
        notebar detect bars/ -o song.json --overlay overlays/)",
                                    call->flags.console);
    call->flags.add_inputs(command);
    add_path(command, "-o,--output", PathKind::file, "Write to a file, not to standard output", call->output);
    add_choice(command, "--format", formats, "A score (the default), or the boards drawn in text",
               [call](size_t index) { call->as_text = formats[index] == "text"; });
    call->flags.add_score_flags(command);
    command.callback([call] { run_detect(*call); });
}

}  // namespace notebar
