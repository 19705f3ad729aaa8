#pragma once

#include <functional>
#include <map>
#include <string>

#include "score/reading.h"

namespace notebar {

// The board as the frames agree on it. A change counts once it has lasted a moment in plain view, so no note flickers.
class SteadyReading {
public:
    explicit SteadyReading(Reading first) : steady_(std::move(first)) {}

    const Reading& reading() const { return steady_; }

    // Whether no change is waiting to count.
    bool is_settled() const { return cells_.empty() && !resized_; }

    // Returns whether the reading changed. `hidden` tells the cells that keep what they have.
    bool update(const Reading& seen, const std::function<bool(Cell)>& hidden, double seconds);

private:
    // Remembers since when a proposal has stood unchanged.
    struct Wait {
        std::string proposal;
        double since = 0;
        bool has_lasted(const std::string& current, double seconds, double least);
    };

    bool update_cell(Cell cell, const Reading& seen, bool hidden, double seconds);

    Reading steady_;
    std::map<std::pair<int, int>, Wait> cells_;
    std::map<std::pair<int, int>, double> last_hidden_;
    bool resized_ = false;
    Wait size_;
    Wait doubts_;
};

}  // namespace notebar
