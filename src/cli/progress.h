#pragma once

#include <chrono>

#include "cli/console.h"
#include "jobs/batch/batch.h"

namespace notebar {

// Tells of each piece as it is done: a bar with the time left on a terminal, plain lines elsewhere.
class Progress {
public:
    Progress(size_t total, const Console& console);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() { erase_bar(); }

    void add(const Outcome& outcome);

private:
    void draw_bar() const;
    void erase_bar() const;

    const Console& console_;
    bool has_bar_;
    size_t total_;
    size_t done_ = 0;
    size_t worked_ = 0;  // those that were not up to date, and so say how long one takes
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace notebar
