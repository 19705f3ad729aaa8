#include "cli/commands.h"
#include "cli/flags.h"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): only a mistake in a flag's definition throws
    using namespace notebar;
    CLI::App app("notebar turns photos of magnet boards into music.\n", "notebar");
    app.set_version_flag("--version", "notebar " NOTEBAR_VERSION, "Print the version");
    app.set_help_flag("-h,--help", "Print this help");
    app.require_subcommand(1);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.group("Commands");
    app.footer(R"(Examples:
  notebar render photo.jpg -o song.wav        one photo is one bar
  notebar render bars/ -o song.wav            a folder of bars is a song
  notebar batch class/ -o results             each photo on its own, and a page of them all
  notebar detect photo.jpg --format text      see what was read
  notebar serve class/ --lan                  take photos and mend notes on a phone

`notebar COMMAND --help` and `man notebar` say more.)");

    // In the order of --help.
    add_render_command(app);
    add_batch_command(app);
    add_detect_command(app);
    add_serve_command(app);
    add_presets_command(app);
    add_sheet_command(app);
    add_board_command(app);
    add_play_command(app);
    add_live_command(app);
    add_listen_command(app);
    add_sstv_command(app);
    add_completion_command(app);
    return run_program(app, argc, argv);
}
