#include "jobs/batch/batch.h"

#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/progress.h"
#include "cli/song_flags.h"
#include "jobs/batch/report.h"
#include "jobs/batch/unpacked_zip.h"
#include "support/text.h"

namespace notebar {
namespace {

struct BatchCall {
    SongFlags flags;
    BatchSettings settings;
};

void run_batch_command(const BatchCall& call) {
    const SongFlags& flags = call.flags;
    BatchSettings settings = flags.batch_settings(call.settings);
    std::optional<UnpackedZip> unpacked;
    if (is_zip(settings.folder)) {
        check_output_folder(settings);
        settings.archive = settings.folder;
        settings.folder = unpacked.emplace(settings.archive, settings.output).folder();
    }

    Messages messages;
    std::vector<Piece> pieces;
    try {
        pieces = plan_batch(settings, messages);
    } catch (const Failure& error) {
        throw Failure(as_the_user_knows_it(error.what(), settings));
    }
    if (unpacked) {
        std::ranges::copy(unpacked->failed(), std::back_inserter(pieces));
        for (const std::string& notice : unpacked->notices())
            messages.notices.push_back(settings.archive.string() + ": " + notice);
    }
    for (std::string& notice : messages.notices) notice = as_the_user_knows_it(notice, settings);
    flags.console.tell(std::exchange(messages, {}));
    std::optional<Progress> progress(std::in_place, pieces.size(), flags.console);
    const Tally counts =
        tally(run_batch(pieces, settings, messages, [&](const Outcome& done) { progress->add(done); }));
    progress.reset();
    flags.console.tell(messages);
    flags.console.notice(fmt::format("{}: {} ok, {} doubtful, {} failed{}; open {}",
                                     counted(std::ssize(pieces), settings.by_folder ? "song" : "photo"), counts.ok,
                                     counts.doubtful, counts.failed,
                                     counts.up_to_date > 0 ? fmt::format(" ({} up to date)", counts.up_to_date) : "",
                                     (settings.output / page_name).string()));
    if (counts.failed > 0) throw CLI::RuntimeError(1);
}

}  // namespace

void add_batch_command(CLI::App& app) {
    static constexpr std::array<std::string_view, 4> formats{"wav", "flac", "ogg", "mp3"};
    const auto call = std::make_shared<BatchCall>();
    BatchSettings& settings = call->settings;
    CLI::App& command = add_command(app, "batch", "Make a piece of each photo in a folder, and a page of them all", R"(
        notebar batch class/ -o results
        notebar batch school/ -o results -r --format ogg --preset pentatonic
        notebar batch songs/ -o results --by-folder)",
                                    call->flags.console);
    add_path(command, "FOLDER", PathKind::folder, "The photos: a folder, or a .zip of one", settings.folder)
        ->required();
    add_path(command, "-o,--output", PathKind::folder, "For the audio, scores, overlays, report.json and index.html",
             settings.output)
        ->required();
    command.add_flag("-r,--recursive", settings.recursive, "Take subfolders too, and mirror them in the output");
    command.add_flag("--by-folder", settings.by_folder, "Make one song of each subfolder");
    command.add_flag("--force", settings.force, "Redo pieces that are up to date");
    add_choice(command, "--format", formats, "The kind of audio file; the default is wav",
               [&settings](size_t index) { settings.audio_format = formats[index]; });
    call->flags.add_score_flags(command);
    call->flags.add_sound_flags(command);
    command.get_option("--overlay")->type_name("DIR")->description("Put the overlays here, not beside the audio");
    command.callback([call] { run_batch_command(*call); });
}

}  // namespace notebar
