#pragma once

#include <array>
#include <string>

namespace notebar::check {

// What the reader said of one place, and what is there.
struct Claim {
    double probability = 0;  // of a note
    bool is_note = false;
};

// Whether a confidence means what it says.
class Calibration {
public:
    void add(const Claim& claim);
    // In Markdown: for each range of confidence, its mean and the share of those places that hold a note.
    std::string text() const;

private:
    static constexpr std::array bounds{0., 0.13, 0.3, 0.5, 0.7, 0.85, 0.95, 1.};
    struct Range {
        int places = 0;
        int notes = 0;
        double probabilities = 0;
    };
    std::array<Range, bounds.size() - 1> ranges_{};
};

}  // namespace notebar::check
