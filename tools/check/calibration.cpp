#include "check/calibration.h"

#include <fmt/format.h>

#include <algorithm>

namespace notebar::check {

void Calibration::add(const Claim& claim) {
    Range& range =
        ranges_.at(std::upper_bound(bounds.begin(), bounds.end() - 1, claim.probability) - bounds.begin() - 1);
    ++range.places;
    range.notes += claim.is_note ? 1 : 0;
    range.probabilities += claim.probability;
}

std::string Calibration::text() const {
    std::string text = "| Confidence   | Places |   Mean |  Notes |\n| ---          |    --: |    --: |    --: |\n";
    for (std::size_t i = 0; i < ranges_.size(); ++i) {
        const auto& [places, notes, probabilities] = ranges_.at(i);
        if (places == 0) continue;
        text += fmt::format("| {:.2f} to {:.2f} | {:6} | {:.4f} | {:.4f} |\n", bounds.at(i), bounds.at(i + 1), places,
                            probabilities / places, static_cast<double>(notes) / places);
    }
    return text;
}

}  // namespace notebar::check
