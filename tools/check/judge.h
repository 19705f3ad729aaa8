#pragma once

#include <optional>

#include "check/cases.h"
#include "score/reading.h"

namespace notebar::check {

enum class Outcome {
    exact,    // the size and every place are right, or an unreadable photo was refused
    flagged,  // wrong, with a warning or a refusal
    silent,   // wrong without a word
};

struct Verdict {
    Outcome outcome = Outcome::exact;
    std::string why;
    std::optional<Reading> reading;
    int colors = 0;
    int right_colors = 0;
};

Verdict judge(const Case& subject);

}  // namespace notebar::check
