#pragma once

#include <span>
#include <string>
#include <string_view>

#include "jobs/song/messages.h"

namespace notebar {

// Everything said on standard error goes through here, one line at a time and safe for a terminal.
struct Console {
    bool quiet = false;
    bool verbose = false;
    bool strict = false;

    void notice(std::string_view text) const;  // not under -q
    void timing(std::string_view text) const;  // only under -v
    static void warning(std::string_view text);
    static void error(std::string_view text);

    // Prints the warnings. Under --strict it then throws Failure, if there were any.
    void review(std::span<const std::string> warnings) const;
    // Prints the notices, then reviews the warnings.
    void tell(const Messages& messages) const;
};

// A command's result, on standard output. Throws Failure if that is full or closed.
void print_result(std::string_view text);

}  // namespace notebar
