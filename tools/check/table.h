#pragma once

#include "check/judge.h"

namespace notebar::check {

struct Totals {
    int cases = 0;
    int exact = 0;
    int silent = 0;
    int needless = 0;  // exact, but warned of
    int colors = 0;
    int right_colors = 0;
    long long network_runs = 0;
    double seconds = 0;  // of the processor, from the file or the pixels to the bars
};

// How groups of cases came out, and what reading them cost.
class Table {
public:
    // Reads the case, and counts it in its group's row.
    Verdict add(const std::string& group, const Case& subject);

    const Totals& all() const { return all_; }
    // In Markdown, followed by the calibration of all cases.
    std::string text() const;

private:
    std::vector<std::pair<std::string, Totals>> rows_;
    Totals all_;
    Calibration calibration_;
};

}  // namespace notebar::check
