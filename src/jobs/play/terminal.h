#pragma once

#include <string>
#include <vector>

#include "jobs/play/screen.h"
#include "support/system/raw_terminal.h"

namespace notebar {

// The screen and the keyboard for as long as something plays; one at a time. Where there is no terminal it shows
// and reads nothing.
class Terminal {
public:
    explicit Terminal(bool use_screen = true);

    bool has_screen() const { return screen_.has_value(); }
    ScreenSize size() const;
    // The lines must be printable; those too long are cut off.
    void show(const std::vector<std::string>& lines);

    // The keys typed, waiting for one no longer than a screen takes to refresh. The up and down arrows are + and -.
    // Ctrl-C, or any other request to end, is q.
    std::string keys();

private:
    std::optional<Stream> screen_;
    RawTerminal raw_;
    std::string shown_;
    std::string escape_;  // the start of a key's sequence of several bytes
};

}  // namespace notebar
