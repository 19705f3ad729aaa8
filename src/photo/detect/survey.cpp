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
    // Further out than a stone's middle can be lie only mirror images.
    const float rim = grid.ruling.mesh.cell_size() / 8;
    const cv::Rect2f photo(cv::Point2f(-rim, -rim), cv::Point2f(cv::Size2f(grid.photo.size())) + cv::Point2f(rim, rim));
    const auto gathered = [&] {
        std::vector<Vote> all = gather_votes(maps.votes());
        std::erase_if(all, [&](const Vote& vote) { return !photo.contains(grid.to_photo(vote.centre)); });
        return all;
    };
    std::vector<Vote> votes = gathered();
    if (care == Care::thorough) {
        // The network errs differently on a turned picture, so further looks settle much of what the first leaves open.
        while (maps.looks() < MagnetMaps::most_looks && std::ranges::any_of(votes, is_unsure)) {
            maps.look_again();
            votes = gathered();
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
