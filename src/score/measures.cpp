#include "score/measures.h"

#include <algorithm>
#include <array>

namespace notebar {

namespace {

constexpr std::array<Metre, 5> common_metres{{{4, 4}, {3, 4}, {5, 4}, {7, 4}, {2, 4}}};

// The signature with the longest beat, a quarter at most, that fills the length exactly.
Metre metre_of_length(int length, int quarter) {
    int beat = quarter;
    while (length % beat != 0) beat /= 2;
    return {length / beat, 4 * quarter / beat};
}

}  // namespace

bool is_compound(Metre metre) {
    return metre.beats % 3 == 0 && (metre.unit >= 8 || (metre.unit == 4 && metre.beats > 3));
}

int beat_length(Metre metre, int quarter) {
    return is_compound(metre) ? 3 * 4 * quarter / metre.unit : std::max(4 * quarter / metre.unit, quarter);
}

int measure_length(Metre metre, int quarter) {
    const int wholes = metre.beats * 4 * quarter;
    return wholes % metre.unit == 0 ? wholes / metre.unit : 0;
}

std::vector<Metre> measures_of_bar(int length, int quarter, const std::optional<Metre>& preferred) {
    std::vector<Metre> choices(common_metres.begin(), common_metres.end());
    if (preferred) choices.insert(choices.begin(), *preferred);
    for (const Metre metre : choices) {
        const int measure = measure_length(metre, quarter);
        if (measure > 0 && length % measure == 0) return std::vector<Metre>(length / measure, metre);
    }
    // Measures of 4/4, and one odd measure for the rest, which may hold up to 15 eighths.
    const int whole = 4 * quarter;
    const int plain = length < 2 * whole && length % quarter != 0 ? 0 : length / whole;
    std::vector<Metre> measures(plain, Metre{});
    measures.push_back(metre_of_length(length - plain * whole, quarter));
    return measures;
}

}  // namespace notebar
