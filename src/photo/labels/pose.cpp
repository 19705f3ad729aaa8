#include "photo/labels/pose.h"

#include <algorithm>
#include <set>
#include <utility>

#include "photo/labels/column.h"
#include "photo/labels/margin.h"

namespace notebar {
namespace {

// Natural logarithms of odds. A photo is turned from the first on, and warned of from the second. A pose that trails
// by the third at a glance is not tried.
constexpr float sure_turn_odds = 5;
constexpr float possible_turn_odds = 2.5F;
constexpr float hopeless_odds = 12;
// What it adds to a pose that its labels then make sense.
constexpr float meaningful_odds = 4;
// For each side; more would only take longer.
constexpr int most_labels_posed = 6;
constexpr int fewest_labels = 2;
// Besides the upright one.
constexpr int most_poses_tried = 3;
// Shorter labels that mean nothing may be a game's coordinates or ornaments, which stand any way.
constexpr std::size_t fewest_word_letters = 3;
// The probability of the best pose along a side, as a geometric mean. Letters as even as O and H reach it.
constexpr float least_shared_pose = 0.17F;
constexpr float no_odds = -1e9F;

// Whether the magnets lie in cells or on crossings is not known yet, so the labels say where they stand.
Margin glance_at(const FlatGrid& grid, Side side) {
    Margin margin = Margin::beside(grid, side, false);
    margin.search(fewest_labels, 1);
    if (!margin.is_astride()) return margin;
    margin = Margin::beside(grid, side, true);
    margin.search(fewest_labels, 1);
    return margin;
}

PoseOdds with_poses_of(const Margin& margin, PoseOdds odds) {
    std::ranges::transform(odds, margin.poses(), odds.begin(), std::plus());
    return odds;
}

// An ornament or a wall's pattern may pass for writing, but no one pose suits it all along.
bool stand_alike(const Margin& margin) {
    return std::ranges::max(margin.poses()) > static_cast<float>(margin.written()) * std::log(least_shared_pose);
}

// By how much a pose leads all others.
float lead_of(PoseOdds odds, int pose) {
    const float own = std::exchange(odds.at(pose), no_odds);
    return own - std::ranges::max(odds);
}

enum class Sense { none, unclear, plain };

Sense sense_as_names(std::span<const Spelling> labels, bool must_be_sure) {
    const auto most = [&](std::size_t count) { return 2 * count > labels.size(); };
    const std::optional<RowLabels> rows =
        most(std::ranges::count_if(labels, &Spelling::is_legible)) ? judge_column(labels) : std::nullopt;
    if (!rows) return Sense::none;
    if (must_be_sure && !rows->sure) return rows->probability > 0.5 ? Sense::unclear : Sense::none;
    const auto is_word = [](const Spelling& label) {
        return label.is_legible() && label.likeliest().size() >= fewest_word_letters;
    };
    const bool is_plain = rows->understood ? most(std::set(rows->pitches.begin(), rows->pitches.end()).size())
                                           : std::ranges::all_of(labels, is_word);
    return is_plain ? Sense::plain : Sense::unclear;
}

// How the labels look if the writing has a pose.
struct Trial {
    float odds = 0;  // that they then stand upright
    Sense sense = Sense::none;
};

Trial try_pose(std::span<const Margin> sides, int pose, bool may_be_game) {
    Trial trial;
    for (const Margin& margin : sides) {
        Margin::Read read = margin.read(pose, false);
        trial.odds += read.upright_odds;
        // Steps are read from the left, and rows from the bottom; places count from the photo's top or left.
        const bool of_rows = (static_cast<int>(margin.side()) + pose) % 2 == 1;
        const bool backward = of_rows ? pose % 4 == 0 || pose % 4 == 3 : (pose % 4 >= 2) != (pose >= pose_count / 2);
        if (backward) std::ranges::reverse(read.spellings);
        // Pictures on magnets may pass for names on tiles.
        if (of_rows)
            trial.sense = std::max(trial.sense, sense_as_names(read.spellings, may_be_game || margin.is_within()));
        if (!of_rows && !(may_be_game && margin.is_on_lines()) && count_up(read.spellings)) trial.sense = Sense::plain;
    }
    return trial;
}

// The network judges best whether writing is upright, so the likeliest poses are each tried as if they were true.
WritingPose settle_pose(std::span<const Margin> sides, const PoseOdds& glance, bool may_be_game) {
    PoseOdds odds;
    odds.fill(no_odds);
    std::array<Sense, pose_count> senses{};
    for (int pose = 0; pose < pose_count; ++pose) {
        const auto likelier = std::ranges::count_if(glance, [&](float other) { return other > glance.at(pose); });
        if (lead_of(glance, pose) < -hopeless_odds || (pose != 0 && likelier >= most_poses_tried)) continue;
        const Trial trial = try_pose(sides, pose, may_be_game);
        odds.at(pose) = (glance.at(pose) + trial.odds) / 2 + (trial.sense == Sense::plain ? meaningful_odds : 0);
        senses.at(pose) = trial.sense;
    }
    const auto pose = static_cast<int>(std::ranges::max_element(odds) - odds.begin());
    const float lead = odds.at(pose) - odds[0];
    if (senses.at(pose) == Sense::none || lead < possible_turn_odds) return {};
    if (senses.at(pose) == Sense::unclear) return {.is_sure = lead < sure_turn_odds};
    if (lead < sure_turn_odds) return {.is_sure = false};
    const bool mirrored = pose >= pose_count / 2;
    return {Turn{(mirrored ? pose : 4 - pose) % 4 * 90, mirrored}, lead_of(odds, pose) >= possible_turn_odds};
}

// Its coordinates stand whichever way its maker liked. A Go board's count like steps, and a chessboard's may pass for
// degrees of the scale.
bool may_be_game_board(const FlatGrid& grid) {
    constexpr int smallest_board = 8;  // cells
    const cv::Size cells = grid.lines.cells();
    return cells.width == cells.height && cells.width >= smallest_board;
}

}  // namespace

WritingPose pose_of_writing(const FlatGrid& grid) {
    if (grid.ruling.is_staff) return {};
    constexpr std::array likeliest_first{Side::left, Side::top, Side::right, Side::bottom};
    std::vector<Margin> sides;
    PoseOdds glance{};
    for (const Side side : likeliest_first) {
        Margin margin = glance_at(grid, side);
        if (lead_of(with_poses_of(margin, glance), 0) >= sure_turn_odds) return {};
        margin.search(most_labels_posed, 1);
        if (margin.written() < fewest_labels || !stand_alike(margin)) continue;
        glance = with_poses_of(sides.emplace_back(std::move(margin)), glance);
        if (lead_of(glance, 0) >= sure_turn_odds) return {};
    }
    // Names on tiles lie in the grid's own outer cells.
    for (const Side side : likeliest_first) {
        if (!sides.empty()) break;
        Margin tiles = Margin::within(grid, side);
        if (tiles.search_while_full(most_labels_posed))
            glance = with_poses_of(sides.emplace_back(std::move(tiles)), glance);
    }
    return sides.empty() || lead_of(glance, 0) >= possible_turn_odds
               ? WritingPose{}
               : settle_pose(sides, glance, may_be_game_board(grid));
}

}  // namespace notebar
