#include "jobs/serve/serve.h"

#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/song_flags.h"
#include "support/system/signals.h"
#include "support/system/terminal.h"

namespace notebar {
namespace {

struct ServeCall {
    SongFlags flags;
    ServeSettings settings;
};

void tell_of_serving(const Serving& serving, const ServeCall& call) {
    const Console& console = call.flags.console;
    // Black on white, whatever the terminal's own colours, since few phones read a code in negative.
    const bool in_color = is_terminal(Stream::output);
    std::string text = serving.addresses.front() + "\n";
    for (const std::string& line : serving.qr_code)
        text += in_color ? fmt::format("\x1b[30;107m{}\x1b[0m\n", line) : line + "\n";
    print_result(text);
    console.tell(serving.messages);
    for (const std::string& other : std::span(serving.addresses).subspan(1)) console.notice("also at " + other);
    if (call.settings.lan) {
        Console::warning(
            "the traffic is not encrypted: others on this network can see the photos and the address, and with the "
            "address they can add photos and change notes");
    }
    console.notice(call.settings.lan ? "scan the code with a phone on the same network; Ctrl-C stops"
                                     : "open that address in a browser; --lan lets phones in, and Ctrl-C stops");
}

void run_serve(const ServeCall& call) {
    ServeSettings settings = call.settings;
    settings.batch = call.flags.batch_settings(settings.batch);
    // Every file appears whole, and before its change is confirmed, so there is nothing to finish.
    exit_at_once_on_request();
    serve(
        settings, [&](const Serving& serving) { tell_of_serving(serving, call); }, Console::error);
}

}  // namespace

void add_serve_command(CLI::App& app) {
    constexpr int highest_port = 65535;
    const auto call = std::make_shared<ServeCall>();
    CLI::App& command =
        add_command(app, "serve", "Serve a folder's page to a browser, to add photos and mend notes", R"(
        notebar serve class/
        notebar serve class/ --lan --preset band)",
                    call->flags.console);
    add_path(command, "FOLDER", PathKind::folder, "Where the photos and their corrected scores are kept",
             call->settings.batch.folder)
        ->required();
    add_integer(command, "--port", "N",
                fmt::format("The default is {} if that is free; 0 takes any free one", usual_port), 0, highest_port,
                [call](int port) { call->settings.port = port; });
    command.add_flag("--lan", call->settings.lan, "Let phones on the same network in, unencrypted");
    command.add_flag("--keep-address", call->settings.keep_address,
                     "Have the same key and port as last time, for this folder");
    call->flags.add_board_flags(command);
    call->flags.add_tempo_flags(command);
    call->flags.add_reading_flags(command);
    call->flags.add_sound_flags(command);
    // The page has its own overlays and doubts, and saves bars as the board has them.
    for (const char* flag : {"--overlay", "--strict", "--transpose"}) command.remove_option(command.get_option(flag));
    command.callback([call] { run_serve(*call); });
}

}  // namespace notebar
