#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

namespace notebar::testing {

// A program at a terminal of 80x24, with this as the person.
class PseudoTerminal {
public:
    PseudoTerminal(const std::vector<std::string>& command, const std::filesystem::path& folder);
    PseudoTerminal(const PseudoTerminal&) = delete;
    PseudoTerminal& operator=(const PseudoTerminal&) = delete;
    ~PseudoTerminal();

    void type(const std::string& keys) const;
    void signal(int number) const;
    // Whether `text` is shown, after what was last waited for, before patience runs out.
    bool shows(const std::string& text);
    // The exit status, or 128 plus the signal.
    int wait();
    // Whether typing is echoed line by line, and the first screen and the cursor are back.
    bool is_restored() const;

private:
    bool read_more(int milliseconds);

    int master_ = -1;
    int slave_ = -1;
    pid_t child_ = -1;
    std::string shown_;
    size_t searched_ = 0;
};

}  // namespace notebar::testing
