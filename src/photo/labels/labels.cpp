#include "photo/labels/labels.h"

#include <algorithm>
#include <set>
#include <utility>

#include "photo/labels/column.h"

namespace notebar {
namespace {

// Natural logarithms of odds. A photo is turned from the first on, and warned of from the second.
constexpr float sure_turn_odds = 5;
constexpr float possible_turn_odds = 2.5F;
// No one label may rule out a pose.
constexpr float least_pose_probability = 0.01F;
// For each side; more would only take longer.
constexpr int most_labels_posed = 9;
constexpr int fewest_labels = 2;
// The grid network's probabilities of writing.
constexpr float plainly_written = 0.35F;
constexpr float faintly_written = 0.03F;
// In the order of Side, the quarter turns that bring the left side there.
constexpr std::array quarters_from_left{3, 2, 1, 0};
constexpr int left_side = 3;
constexpr int right_side = 1;

using PoseOdds = std::array<float, pose_count>;

// The labels were cut out with the grid to their right, and so turned by `quarters`.
void add_poses(const std::vector<SeenLabel>& labels, int quarters, PoseOdds& odds) {
    for (const SeenLabel& label : labels) {
        for (int pose = 0; pose < pose_count; ++pose)
            odds.at(pose / 4 * 4 + (pose + quarters) % 4) +=
                label.of(Word::blank) > 0.5F ? 0 : std::log(label.poses.at(pose) + least_pose_probability);
    }
}

// By how much the likeliest pose leads all others.
float lead_of(PoseOdds odds, int pose) {
    const float own = std::exchange(odds.at(pose), -1e9F);
    return own - std::ranges::max(odds);
}

// In the order of reading. An ornament that runs round a board may look like a number, but does not count up.
bool count_up(const std::vector<SeenLabel>& labels) {
    float pairs = 0;
    for (std::size_t i = 1; i < labels.size(); ++i) {
        for (std::size_t digit = 0; digit < 10; ++digit)
            pairs += labels[i - 1].of(Word::number) * labels[i - 1].digits.at(digit) * labels[i].of(Word::number) *
                     labels[i].digits.at((digit + 1) % 10);
    }
    return pairs > 1.3F && 4 * pairs > static_cast<float>(labels.size());
}

bool name_notes(const std::vector<SeenLabel>& labels) {
    const std::vector<Pitch> pitches = judge_column(labels).value_or(RowLabels{}).pitches;
    return 2 * std::set(pitches.begin(), pitches.end()).size() > labels.size();
}

std::vector<SeenLabel> from_the_bottom(const SideLabels& side) {
    std::vector<SeenLabel> labels = side.written() >= fewest_labels ? side.read(0) : std::vector<SeenLabel>();
    std::ranges::reverse(labels);
    return labels;
}

// How the labels look if the writing has this pose.
struct Trial {
    float odds = 0;  // that they then stand upright
    bool is_music = false;
};

Trial try_pose(const std::vector<SideLabels>& sides, int pose, bool numbers_count) {
    Trial trial;
    // The steps then run to the left or upward in the photo.
    const bool backward = (pose % 4 >= 2) != (pose >= pose_count / 2);
    for (int side = 0; side < 4; ++side) {
        if (sides[side].written() < fewest_labels) continue;
        std::vector<SeenLabel> labels = sides[side].read(pose, most_labels_posed);
        for (const SeenLabel& label : labels) trial.odds += std::log(label.poses[0] + least_pose_probability);
        if (backward) std::ranges::reverse(labels);
        if ((side + pose) % 2 == 1 ? name_notes(labels) : numbers_count && count_up(labels)) trial.is_music = true;
    }
    return trial;
}

// The network judges best whether writing is upright, so the likeliest poses are each tried as if they were true.
WritingPose settle_pose(const std::vector<SideLabels>& sides, const PoseOdds& glance, bool numbers_count) {
    constexpr float hopeless_odds = 14;
    PoseOdds odds;
    odds.fill(-1e9F);
    std::array<bool, pose_count> is_music{};
    for (int pose = 0; pose < pose_count; ++pose) {
        if (pose != 0 && lead_of(glance, pose) < -hopeless_odds) continue;
        const Trial trial = try_pose(sides, pose, numbers_count);
        odds.at(pose) = (glance.at(pose) + 2 * trial.odds) / 3;
        is_music.at(pose) = trial.is_music;
    }
    const auto pose = static_cast<int>(std::ranges::max_element(odds) - odds.begin());
    if (!is_music.at(pose) || odds.at(pose) - odds[0] < possible_turn_odds) return {};
    if (odds.at(pose) - odds[0] < sure_turn_odds) return {.is_sure = false};
    const bool mirrored = pose >= pose_count / 2;
    return {.turn = Turn{(mirrored ? pose : 4 - pose) % 4 * 90, mirrored},
            .is_sure = lead_of(odds, pose) >= possible_turn_odds};
}

}  // namespace

WritingPose pose_of_writing(const FlatGrid& grid) {
    if (grid.ruling.is_staff) return {};
    const Layout layout =
        grid.settings.layout.value_or(is_written_at_lines(grid.ruling) ? Layout::lines : Layout::cells);
    std::vector<SideLabels> sides;
    sides.reserve(4);
    for (int side = 0; side < 4; ++side) sides.emplace_back(grid, layout, side, plainly_written);
    PoseOdds glance{};
    for (int side = left_side; side >= 0 && lead_of(glance, 0) < sure_turn_odds; --side) {
        const int quarters = quarters_from_left.at(side);
        if (sides[side].written() >= fewest_labels)
            add_poses(sides[side].read(quarters, most_labels_posed), quarters, glance);
    }
    // A Go board's coordinates stand whichever way its maker liked.
    const cv::Size cells = grid.lines.cells();
    const bool is_game_board = layout == Layout::lines && cells.width == cells.height && cells.width >= 8;
    return lead_of(glance, 0) < 0 ? settle_pose(sides, glance, !is_game_board) : WritingPose{};
}

std::optional<RowLabels> read_row_names(const FlatGrid& grid, const Reading& reading) {
    if (reading.layout == Layout::staff) return std::nullopt;
    if (auto rows = judge_column(from_the_bottom({grid, reading.layout, left_side, plainly_written}))) return rows;
    // The grid network sees the board too small for faint names, which the label network may still read. Keys and
    // titles stand on the right more often than names do.
    for (const auto& [side, least] : {std::pair(left_side, faintly_written), std::pair(right_side, plainly_written)}) {
        const SideLabels labels(grid, reading.layout, side, least);
        auto rows = labels.is_mostly_written() ? judge_column(from_the_bottom(labels)) : std::nullopt;
        if (rows && !rows->pitches.empty()) return rows;
    }
    return std::nullopt;
}

}  // namespace notebar
