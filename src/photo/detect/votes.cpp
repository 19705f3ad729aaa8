#include "photo/detect/votes.h"

#include <algorithm>

#include "photo/warp/geometry.h"

namespace notebar {
namespace {

// Weaker votes only count against a sighting; they neither start nor move one.
constexpr float least_vote = 0.04F;
constexpr float settled_vote = 0.99F;

Vote mean_vote(const std::vector<const Vote*>& votes) {
    float total = 0;
    for (const Vote* vote : votes) total += vote->magnet;
    Vote mean;
    for (const Vote* vote : votes) {
        const float share = vote->magnet / total;
        mean.drawn += vote->drawn * share;
        mean.centre += vote->centre * share;
        mean.diameter += vote->diameter * share;
        for (std::size_t i = 0; i < mean.colors.size(); ++i) mean.colors[i] += vote->colors[i] * share;
        for (std::size_t i = 0; i < mean.shapes.size(); ++i) mean.shapes[i] += vote->shapes[i] * share;
    }
    return mean;
}

// How far the places that should see a magnet at `centre` do, the nearest counting most. Votes are in order of y.
float agreement_on(const std::vector<Vote>& votes, cv::Point2f centre) {
    const auto first =
        std::ranges::lower_bound(votes, centre.y - vote_reach, {}, [](const Vote& vote) { return vote.place.y; });
    float sum = 0;
    float total = 0;
    for (auto vote = first; vote != votes.end() && vote->place.y < centre.y + vote_reach; ++vote) {
        const float weight = std::max(0.F, vote_reach - length(vote->place - centre));
        sum += weight * vote->magnet;
        total += weight;
    }
    return total > 0 ? sum / total : 0;
}

}  // namespace

std::vector<Vote> gather_votes(const std::vector<Vote>& votes) {
    std::vector<const Vote*> open;
    for (const Vote& vote : votes) {
        if (vote.magnet >= least_vote) open.push_back(&vote);
    }
    std::ranges::stable_sort(open, std::greater(), &Vote::magnet);
    std::vector<Vote> gathered;
    while (!open.empty()) {
        const Vote& leader = *open.front();
        std::vector<const Vote*> agreeing;
        std::erase_if(open, [&](const Vote* vote) {
            const bool agrees = vote == &leader || length(vote->centre - leader.centre) <
                                                       std::max(vote_reach, same_magnet_distance * leader.diameter);
            if (agrees) agreeing.push_back(vote);
            return agrees;
        });
        Vote mean = mean_vote(agreeing);
        mean.magnet = std::min(leader.magnet, agreement_on(votes, mean.centre));
        if (mean.magnet >= least_vote / 2) gathered.push_back(mean);
    }
    return gathered;
}

bool is_settled(const Vote& vote) {
    return vote.magnet * probability(std::abs(vote.drawn)) >= settled_vote;
}

}  // namespace notebar
