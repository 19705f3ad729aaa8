// In a build with NOTEBAR_CORE_ONLY, these stand in for the other commands.
#include "cli/commands.h"
#include "support/error.h"

namespace notebar {
namespace {

void add_unbuilt(CLI::App& app, const std::string& name) {
    app.add_subcommand(name, "Not built yet")->prefix_command()->set_help_flag();
    app.get_subcommand(name)->callback(
        [name] { throw Failure(name + " is not built yet; `./dev run " + name + "` or `./dev build` adds it"); });
}

}  // namespace

void add_batch_command(CLI::App& app) {
    add_unbuilt(app, "batch");
}

void add_serve_command(CLI::App& app) {
    add_unbuilt(app, "serve");
}

void add_sheet_command(CLI::App& app) {
    add_unbuilt(app, "sheet");
}

void add_board_command(CLI::App& app) {
    add_unbuilt(app, "board");
}

void add_play_command(CLI::App& app) {
    add_unbuilt(app, "play");
}

void add_live_command(CLI::App& app) {
    add_unbuilt(app, "live");
}

void add_listen_command(CLI::App& app) {
    add_unbuilt(app, "listen");
}

void add_sstv_command(CLI::App& app) {
    add_unbuilt(app, "sstv");
}

}  // namespace notebar
