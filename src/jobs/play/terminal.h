#pragma once

#include <string>
#include <vector>

#include "jobs/play/screen.h"

namespace notebar {

// The screen and the keyboard for as long as something plays; one at a time. The terminal is put back as it was on
// destruction, on Ctrl-Z and on any signal that can be caught. Where there is no terminal it shows and reads nothing.
class Terminal {
public:
    explicit Terminal(bool use_screen = true);
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    bool has_screen() const;
    ScreenSize size() const;
    // The lines must be printable; those too long are cut off.
    void show(const std::vector<std::string>& lines);

    // The keys typed, waiting for one no longer than a screen takes to refresh. The up and down arrows are + and -.
    // Ctrl-C, or any other request to end, is q.
    std::string keys();

private:
    std::string shown_;
    std::string escape_;  // the start of a key's sequence of several bytes
};

}  // namespace notebar
