#include <fmt/format.h>

#include <opencv2/core/utility.hpp>

#include "cli/flags.h"
#include "support/error.h"
#include "support/system/memory.h"
#include "support/system/signals.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr int exit_failure = 1;
constexpr int exit_usage = 2;

void prepare_process() {
    // Photos run side by side instead; OpenCV's own threads would only fight those.
    cv::setNumThreads(0);
    survive_file_size_limit();
    prepare_memory();
}

// Last first, as CLI11 takes them.
std::vector<std::string> arguments_for_parser(const CLI::App& app, int argc, char** argv) {
    std::vector<std::string> arguments(argv + 1, argv + argc);
    if (!arguments.empty() && arguments.front() == "help") {
        arguments.erase(arguments.begin());
        arguments.emplace_back("--help");
    }
    // The flags belong to the commands, but "notebar -q render" is clear enough.
    const auto commands = app.get_subcommands({});
    const auto command = std::ranges::find_if(arguments, [&](const std::string& word) {
        return std::ranges::any_of(commands, [&](const CLI::App* c) { return c->get_name() == word; });
    });
    if (command != arguments.end() && arguments.front().starts_with('-'))
        std::rotate(arguments.begin(), command, command + 1);
    // CLI11 would take a folder called "[2024]" for a list.
    for (std::string& word : arguments) {
        std::error_code missing;
        if (word.starts_with('[') && word.ends_with(']') && std::filesystem::exists(word, missing))
            word.insert(0, "./");
    }
    std::ranges::reverse(arguments);
    return arguments;
}

// CLI11 reports a missing argument before an unknown one, which is more often the cause.
std::string explain(const CLI::App& app, const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    const CLI::App& command = chosen.empty() ? app : *chosen.front();
    const std::string help = fmt::format("`notebar {}--help`", chosen.empty() ? "" : command.get_name() + " ");
    const std::vector<std::string> unknown = app.remaining(true);
    if (unknown.empty()) return fmt::format("{}; see {}", error.what(), help);

    const std::string word(split(unknown.front(), '=').front());
    const bool is_flag = word.starts_with('-');
    std::vector<std::string> known;
    if (is_flag) {
        for (const CLI::Option* option : command.get_options()) known.push_back(option->get_name());
    } else {
        for (const CLI::App* other : command.get_subcommands({})) known.push_back(other->get_name());
    }
    if (known.empty()) return fmt::format("{} is one argument too many; see {}", in_quotes(word), help);
    std::error_code missing;
    if (!is_flag && std::filesystem::exists(word, missing)) {
        return fmt::format("a command comes first, as in `notebar render {} -o song.wav`; see {}", word, help);
    }
    const std::vector<std::string_view> names(known.begin(), known.end());
    return fmt::format("{} is an unknown {}; did you mean {}? See {}", in_quotes(word), is_flag ? "flag" : "command",
                       nearest_name(word, names), help);
}

}  // namespace

int run_program(CLI::App& app, int argc, char** argv) {
    prepare_process();
    try {
        app.parse(arguments_for_parser(app, argc, argv));
        return 0;
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::RuntimeError& reported) {
        return reported.get_exit_code();
    } catch (const CLI::ParseError& error) {
        if (argc > 1) Console::error(explain(app, error));
        if (argc <= 1) std::fputs(app.help().c_str(), stderr);
        return exit_usage;
    } catch (const UsageError& error) {
        Console::error(error.what());
        return exit_usage;
    } catch (const std::bad_alloc&) {
        Console::error("there is not enough memory; try -j 1, or a shorter song");
    } catch (const cv::Exception& error) {
        Console::error(error.code == cv::Error::StsNoMem ? "there is not enough memory" : error.what());
    } catch (const std::exception& error) {
        Console::error(error.what());
    }
    return exit_failure;
}

}  // namespace notebar
