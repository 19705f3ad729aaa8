#pragma once

#include <CLI/CLI.hpp>

// Each adds one subcommand, which runs from its callback.
namespace notebar {

void add_render_command(CLI::App& app);
void add_batch_command(CLI::App& app);
void add_detect_command(CLI::App& app);
void add_serve_command(CLI::App& app);
void add_presets_command(CLI::App& app);
void add_sheet_command(CLI::App& app);
void add_board_command(CLI::App& app);
void add_play_command(CLI::App& app);
void add_live_command(CLI::App& app);
void add_listen_command(CLI::App& app);
void add_sstv_command(CLI::App& app);
void add_completion_command(CLI::App& app);

}  // namespace notebar
