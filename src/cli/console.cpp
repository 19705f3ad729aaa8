#include "cli/console.h"

#include <cstdio>

#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

void say(std::string_view kind, std::string_view text) {
    std::fputs(("notebar: " + std::string(kind) + printable(text) + "\n").c_str(), stderr);
}

}  // namespace

void Console::notice(std::string_view text) const {
    if (!quiet) say("", text);
}

void Console::timing(std::string_view text) const {
    if (verbose) say("", text);
}

void Console::warning(std::string_view text) {
    say("warning: ", text);
}

void Console::error(std::string_view text) {
    say("error: ", text);
}

void Console::review(std::span<const std::string> warnings) const {
    for (const std::string& text : warnings) warning(text);
    if (strict && !warnings.empty()) {
        throw Failure("stopped by " + counted(std::ssize(warnings), "warning") +
                      "; mend the cause, or leave out --strict");
    }
}

void Console::tell(const Messages& messages) const {
    for (const std::string& text : messages.notices) notice(text);
    review(messages.warnings);
}

void print_result(std::string_view text) {
    write_file("-", text);
}

}  // namespace notebar
