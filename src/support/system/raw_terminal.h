#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "support/system/terminal.h"

namespace notebar {

// The terminal's second screen, its keys as they are typed, and Ctrl-C; one at a time. The terminal is put back as it
// was on destruction, on Ctrl-Z and on any signal that can be caught.
class RawTerminal {
public:
    // Without a screen, nothing is shown.
    explicit RawTerminal(std::optional<Stream> screen);
    RawTerminal(const RawTerminal&) = delete;
    RawTerminal& operator=(const RawTerminal&) = delete;
    ~RawTerminal();

    // After Ctrl-Z or a start in the background, takes the terminal if it is ours now. True if so: the screen is blank.
    bool take_again();
    void write(std::string_view text);
    // The bytes typed; none if none come within `patience`.
    std::string read(std::chrono::milliseconds patience);
    // By Ctrl-C, by another process, or since the terminal has closed.
    bool asked_to_end() const;
};

}  // namespace notebar
