// These stand in for the commands that a build leaves out: a first one with NOTEBAR_CORE_ONLY, or that for Node.js.
#include "cli/commands.h"
#include "support/error.h"

namespace notebar {
namespace {

#ifdef NOTEBAR_CORE_ONLY
constexpr const char* absence = "not built yet";
constexpr const char* remedy = "`./dev build` adds it";
#else
constexpr const char* absence = "not in notebar for Node.js";
constexpr const char* remedy = "notebar for Linux has it";
#endif

void add_unbuilt(CLI::App& app, const std::string& name) {
    CLI::App& command = *app.add_subcommand(name, std::string("(") + absence + ")");
    command.prefix_command()->set_help_flag();
    command.callback([name] { throw Failure(name + " is " + absence + "; " + remedy); });
}

}  // namespace

#ifdef NOTEBAR_CORE_ONLY
void add_batch_command(CLI::App& app) {
    add_unbuilt(app, "batch");
}

void add_listen_command(CLI::App& app) {
    add_unbuilt(app, "listen");
}
#endif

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

void add_sstv_command(CLI::App& app) {
    add_unbuilt(app, "sstv");
}

}  // namespace notebar
