#include "photo/warp/staff_trace.h"

#include <opencv2/core.hpp>

namespace notebar {
namespace {

// Scores have a row for each step that the top line may lie at, and a column for each of the bottom line.
constexpr int half_space = StaffCut::steps_a_space / 2;
constexpr int least_height = 3 * StaffCut::steps_a_space;
constexpr int tops = 2 * (StaffCut::spaces_beyond * StaffCut::steps_a_space - half_space);
constexpr int bottoms = StaffCut::steps - 2 * half_space - least_height;
// For each step by which an outer line moves from one cut to the next. A line that is plainly seen scores 1.
constexpr float bend_cost = 3.F / StaffCut::steps_a_space;

int top_at(cv::Point state) {
    return state.y + half_space;
}

int bottom_at(cv::Point state) {
    return state.x + half_space + least_height;
}

float lines_seen(const StaffCut& cut, cv::Point state) {
    const int top = top_at(state);
    float sum = 0;
    for (int line = 0; line <= staff_spaces; ++line)
        sum += cut.on_line[top + ((bottom_at(state) - top) * line + 2) / staff_spaces];
    return sum;
}

// Five lines fit a space higher or lower nearly as well; where the staff's area ends tells those apart.
void add_scores(const StaffCut& cut, cv::Mat1f& scores) {
    const auto rise_at = [&](int step) { return cut.within[step + half_space] - cut.within[step - half_space]; };
    for (int y = 0; y < tops; ++y) {
        for (int x = 0; x < bottoms; ++x) {
            const cv::Point state(x, y);
            if (bottom_at(state) - top_at(state) >= least_height)
                scores(state) += lines_seen(cut, state) + rise_at(top_at(state)) - rise_at(bottom_at(state));
        }
    }
}

// The best that each state can be reached with from the cut before.
cv::Mat1f after_bending(const cv::Mat1f& scores) {
    cv::Mat1f best = scores.clone();
    const auto reach = [&](cv::Point to, cv::Point from) { best(to) = std::max(best(to), best(from) - bend_cost); };
    for (int y = 0; y < tops; ++y) {
        for (int x = 1; x < bottoms; ++x) reach({x, y}, {x - 1, y});
        for (int x = bottoms - 1; x > 0; --x) reach({x - 1, y}, {x, y});
    }
    for (int x = 0; x < bottoms; ++x) {
        for (int y = 1; y < tops; ++y) reach({x, y}, {x, y - 1});
        for (int y = tops - 1; y > 0; --y) reach({x, y - 1}, {x, y});
    }
    return best;
}

}  // namespace

std::vector<StaffSection> trace_staff(const std::vector<StaffCut>& cuts) {
    std::vector<cv::Mat1f> totals;
    for (const StaffCut& cut : cuts) {
        totals.push_back(totals.empty() ? cv::Mat1f(tops, bottoms, 0.F) : after_bending(totals.back()));
        add_scores(cut, totals.back());
    }
    std::vector<StaffSection> sections(cuts.size());
    cv::Point state;
    for (std::size_t i = cuts.size(); i-- > 0;) {
        for (int y = 0; y < tops && i + 1 < cuts.size(); ++y) {
            for (int x = 0; x < bottoms; ++x)
                totals[i](y, x) -= bend_cost * static_cast<float>(std::abs(x - state.x) + std::abs(y - state.y));
        }
        cv::minMaxLoc(totals[i], nullptr, nullptr, nullptr, &state);
        const float top = StaffCut::depth_of(top_at(state));
        sections[i] = {top, (StaffCut::depth_of(bottom_at(state)) - top) / staff_spaces,
                       lines_seen(cuts[i], state) / (staff_spaces + 1)};
    }
    return sections;
}

}  // namespace notebar
