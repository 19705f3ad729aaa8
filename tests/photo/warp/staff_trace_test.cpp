#include "photo/warp/staff_trace.h"

#include <gtest/gtest.h>

#include <cmath>

namespace notebar {
namespace {

// Five lines a space apart, from `top` down.
StaffCut cut_through_lines(float top) {
    StaffCut cut;
    for (int step = 0; step < StaffCut::steps; ++step) {
        const float depth = StaffCut::depth_of(step) - top;
        const bool within = depth > -0.1F && depth < 4.1F;
        cut.within.push_back(within ? 1 : 0);
        cut.on_line.push_back(within ? std::max(0.F, 1 - 8 * std::abs(depth - std::round(depth))) : 0);
    }
    return cut;
}

TEST(StaffTrace, FollowsASlopeAndPassesOverCutsThatAreASpaceOff) {
    const auto true_top = [](std::size_t x) { return 0.04F * static_cast<float>(x); };
    std::vector<StaffCut> cuts(12);
    for (std::size_t x = 0; x < cuts.size(); ++x)
        cuts[x] = cut_through_lines(true_top(x) + (x == 0 || x == 5 || x == 6 ? 1.F : 0.F));
    const std::vector<StaffSection> sections = trace_staff(cuts);
    ASSERT_EQ(sections.size(), cuts.size());
    for (std::size_t x = 0; x < cuts.size(); ++x) {
        EXPECT_NEAR(sections[x].top, true_top(x), 0.05) << x;
        EXPECT_NEAR(sections[x].space, 1, 0.02) << x;
    }
}

}  // namespace
}  // namespace notebar
