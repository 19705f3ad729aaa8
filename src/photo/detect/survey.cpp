#include "photo/detect/survey.h"

#include <algorithm>

#include "photo/detect/closeup.h"
#include "photo/detect/sightings.h"
#include "photo/detect/votes.h"

namespace notebar {

std::vector<Vote> survey(const FlatGrid& grid, MagnetMaps& maps, Care care) {
    const auto is_within = [&](const Vote& vote, float cells) {
        const cv::Point2f reach(cells, grid.ruling.is_staff ? cells + 1 : cells);
        return cv::Rect2f(-reach, cv::Point2f(grid.lines.cells()) + reach).contains(grid.lines.locate(vote.centre));
    };
    const auto is_unsure = [&](const Vote& vote) {
        return vote.magnet > least_doubted_confidence &&
               vote.magnet * probability(std::abs(vote.drawn)) < settled_confidence && is_within(vote, 0.5F);
    };
    std::vector<Vote> votes = gather_votes(maps.votes());
    if (care == Care::thorough) {
        // The network errs differently on a turned picture, so further looks settle much of what the first leaves open.
        while (maps.looks() < MagnetMaps::most_looks && std::ranges::any_of(votes, is_unsure)) {
            maps.look_again();
            votes = gather_votes(maps.votes());
        }
        for (Vote& vote : votes) {
            // Further out, only a sure magnet matters.
            if (!is_settled(vote) && is_within(vote, vote.magnet < magnet_confidence ? 0.5F : 1))
                vote = with_closer_look(grid, vote);
        }
    }
    return votes;
}

}  // namespace notebar
