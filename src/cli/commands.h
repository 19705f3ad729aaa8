#pragma once

#include <CLI/CLI.hpp>

// Each adds one subcommand, which runs from its callback.
namespace notebar {

void add_render_command(CLI::App& app);
void add_batch_command(CLI::App& app);
void add_detect_command(CLI::App& app);
void add_presets_command(CLI::App& app);
void add_completion_command(CLI::App& app);

}  // namespace notebar
