#include "paper/sheet/sheet.h"

#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/page_flags.h"
#include "paper/sheet/engrave.h"
#include "support/output_file.h"
#include "support/stage_times.h"
#include "support/text.h"

namespace notebar {
namespace {

struct SheetCall {
    SongFlags flags;
    PageFlags pages;
    std::optional<Key> key;
    bool large = false;
};

void run_sheet(const SheetCall& call) {
    const std::filesystem::path& output = call.pages.output;
    const std::string extension = lowercase_extension(output);
    const std::optional<PageFormat> format = page_format_for(output);
    if (!format && extension != ".musicxml" && extension != ".xml" && extension != ".ly") {
        throw UsageError(output.string() + ": unknown kind of output; use .musicxml, .ly, .pdf, .svg or .png");
    }
    StageTimes times;
    const Preset preset = call.flags.preset();
    const Score score = times.time("read", [&] { return call.flags.read_score(preset, output); });
    const Sheet sheet = times.time("notate", [&] {
        return notate(score, {call.pages.title_for(call.flags), call.key,
                              call.large ? std::optional(preset.names) : std::nullopt});
    });
    call.flags.console.review(sheet.warnings);
    const std::string source = format || extension == ".ly" ? to_lilypond(sheet, call.pages.paper) : to_musicxml(sheet);
    Engraving result{{source}};
    if (format)
        result = times.time("engrave", [&] { return naming_file(output, [&] { return engrave(source, *format); }); });
    call.flags.console.review(result.warnings);
    call.pages.write(std::move(result.pages), OwnPicture::sheet, call.flags);
    call.flags.console.timing(times.text());
}

}  // namespace

void add_sheet_command(CLI::App& app) {
    const auto call = std::make_shared<SheetCall>();
    CLI::App& command = add_command(app, "sheet", "Write a song as sheet music", R"(
        notebar sheet bars/ -o song.pdf --title "Our song"
        notebar sheet tune.mid -o tune.pdf --melody --large
        notebar sheet tune.mid -o tune.musicxml --key Eb)",
                                    call->flags.console);
    call->flags.add_inputs(command);
    call->pages.add(command, ".musicxml, .ly, or through LilyPond .pdf, .svg or .png");
    add_text(command, "--key", "KEY", "The key, as in Eb or F#m; otherwise the song's own, or a guess",
             [call](const std::string& text) {
                 call->key = parse_key(text);
                 if (!call->key)
                     throw UsageError(fmt::format("--key is {}; expected a key such as G, Bb or F#m", in_quotes(text)));
             });
    command.add_flag("--large", call->large, "Big notes with their names in them, for children");
    call->flags.add_score_flags(command);
    command.callback([call] { run_sheet(*call); });
}

}  // namespace notebar
