#include "cli/flags.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sound/write/audio_writer.h"
#include "support/error.h"
#include "support/system/terminal.h"
#include "support/text.h"

namespace notebar {
namespace {

[[noreturn]] void reject_value(const std::string& names, const std::string& value, const std::string& expected) {
    throw UsageError(fmt::format("{} is {}; expected {}", split(names, ',').back(), in_quotes(value), expected));
}

}  // namespace

CLI::Option* add_text(CLI::App& command, const std::string& names, const std::string& value_name,
                      const std::string& help, const std::function<void(const std::string&)>& take) {
    const auto take_last = [take](const CLI::results_t& values) {
        take(values.back());
        return true;
    };
    CLI::Option* option = command.add_option(names, CLI::callback_t(take_last), help)->type_name(value_name);
    return option->get_positional() ? option : option->take_last();
}

CLI::Option* add_integer(CLI::App& command, const std::string& names, const std::string& value_name,
                         const std::string& help, int lowest, int highest, const std::function<void(int)>& take) {
    return add_text(command, names, value_name, help, [=](const std::string& text) {
        const auto value = parse_integer(text);
        if (value && *value >= lowest && *value <= highest) return take(*value);
        reject_value(names, text, fmt::format("a whole number from {} to {}", lowest, highest));
    });
}

CLI::Option* add_number(CLI::App& command, const std::string& names, const std::string& value_name,
                        const std::string& help, double lowest, double highest,
                        const std::function<void(double)>& take) {
    return add_text(command, names, value_name, help, [=](const std::string& text) {
        const auto value = parse_number(text);
        if (value && *value >= lowest && *value <= highest) return take(*value);
        reject_value(names, text, fmt::format("a number from {} to {}", lowest, highest));
    });
}

CLI::Option* add_choice(CLI::App& command, const std::string& names, std::span<const std::string_view> choices,
                        const std::string& help, const std::function<void(size_t)>& take) {
    return add_text(command, names, fmt::format("{}", fmt::join(choices, "|")), help, [=](const std::string& text) {
        if (const auto index = find_name(text, choices)) return take(*index);
        reject_value(names, text, fmt::format("one of {}", fmt::join(choices, ", ")));
    });
}

CLI::Option* add_path(CLI::App& command, const std::string& names, PathKind kind, const std::string& help,
                      std::filesystem::path& path) {
    return add_text(command, names, kind == PathKind::file ? "FILE" : "DIR", help,
                    [names, &path](const std::string& text) {
                        if (text.empty()) reject_value(names, text, "a path");
                        path = text;
                    });
}

void check_audio_output(const std::filesystem::path& output, std::string_view kinds) {
    if (!audio_container_for(output))
        throw UsageError(fmt::format("{}: unknown kind of output; use {}", output.string(), kinds));
    if (output == "-" && is_terminal(Stream::output)) {
        throw UsageError("-o - would write audio to the terminal; pipe it to a player, or name a file");
    }
}

CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& summary, std::string_view examples,
                      Console& console) {
    CLI::App& command = *app.add_subcommand(name, summary);
    std::string footer = "Examples:";
    for (const std::string_view line : split(trimmed(examples), '\n')) footer += fmt::format("\n  {}", trimmed(line));
    command.footer(footer);
    command.add_flag_callback(
        "-q,--quiet", [&console] { console.quiet = true; }, "Say nothing but warnings and errors");
    command.add_flag_callback(
        "-v,--verbose", [&console] { console.verbose = true; }, "Say how long each stage took");
    return command;
}

}  // namespace notebar
