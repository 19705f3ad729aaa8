#pragma once

#include <CLI/CLI.hpp>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "cli/console.h"

// Flags of each kind, all with the same messages. A bad value is a UsageError.
namespace notebar {

// What a path names, for --help and for shell completion.
enum class PathKind { file, folder };

CLI::Option* add_text(CLI::App& command, const std::string& names, const std::string& value_name,
                      const std::string& help, const std::function<void(const std::string&)>& take);
CLI::Option* add_integer(CLI::App& command, const std::string& names, const std::string& value_name,
                         const std::string& help, int lowest, int highest, const std::function<void(int)>& take);
CLI::Option* add_number(CLI::App& command, const std::string& names, const std::string& value_name,
                        const std::string& help, double lowest, double highest,
                        const std::function<void(double)>& take);
// `take` gets the place in `choices`, which must outlive the command.
CLI::Option* add_choice(CLI::App& command, const std::string& names, std::span<const std::string_view> choices,
                        const std::string& help, const std::function<void(size_t)>& take);
// `names` may also be a positional's, such as "IMAGE".
CLI::Option* add_path(CLI::App& command, const std::string& names, PathKind kind, const std::string& help,
                      std::filesystem::path& path);

// Refuses an -o that is no kind of audio, naming the `kinds` that the command takes, or that is a terminal.
void check_audio_output(const std::filesystem::path& output, std::string_view kinds);

// A subcommand with -q and -v, and with `examples` (one a line) at the end of its --help.
CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& summary, std::string_view examples,
                      Console& console);

// Parses the arguments, which runs the chosen command's callback, and turns any error into a line and an exit status.
// A callback that has already said what went wrong throws CLI::RuntimeError(status).
int run_program(CLI::App& app, int argc, char** argv);

}  // namespace notebar
