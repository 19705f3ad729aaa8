#pragma once

#include <vector>

// Follows five lines along a straightened staff. Lengths are in spaces, down from where the top line was expected.
namespace notebar {

constexpr int staff_spaces = 4;

// What the grid network sees on a cut across the staff.
struct StaffCut {
    static constexpr int steps_a_space = 24;
    static constexpr int spaces_beyond = 2;  // above and below
    static constexpr int steps = (staff_spaces + 2 * spaces_beyond) * steps_a_space + 1;
    static float depth_of(int step) { return static_cast<float>(step) / steps_a_space - spaces_beyond; }

    // Probabilities, for each step.
    std::vector<float> on_line;
    std::vector<float> within;
};

// Where the five lines pass a cut.
struct StaffSection {
    float top = 0;
    float space = 1;
    float support = 0;
};

// For cuts about a space apart. They are decided together, since a clef, a chord or glare may mislead a few.
std::vector<StaffSection> trace_staff(const std::vector<StaffCut>& cuts);

}  // namespace notebar
