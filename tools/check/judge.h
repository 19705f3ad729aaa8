#pragma once

#include "check/calibration.h"
#include "check/cases.h"
#include "pipeline.h"

namespace notebar::check {

enum class Outcome {
    exact,    // the bars, their sizes, places and pitches are right, or an unreadable photo was refused
    flagged,  // wrong, with a warning or a refusal
    silent,   // wrong without a word
};

struct Verdict {
    Outcome outcome = Outcome::exact;
    std::string why;
    PhotoBars read;
    int colors = 0;
    int right_colors = 0;
    std::vector<Claim> claims;  // of every place of the bars whose size is right
};

Verdict judge(const Case& subject);

}  // namespace notebar::check
