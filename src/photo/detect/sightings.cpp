#include "photo/detect/sightings.h"

#include <algorithm>

#include "photo/detect/surface.h"
#include "photo/warp/geometry.h"

namespace notebar {
namespace {

// Weaker votes only count against a sighting; they neither start nor move one.
constexpr float least_vote = 0.1F;
// In diameters. Two magnets' centres are a whole diameter apart, unless they are stacked.
constexpr float same_magnet_distance = 0.6F;

// Log odds of being drawn that a plain surface adds or takes away.
constexpr float surface_odds = 5;

// A colour or a shape with this share of the likeliest one's probability is possible too.
constexpr float possible_share = 0.2F;

template <typename Kind, std::size_t count>
std::vector<Kind> likeliest(const std::array<float, count>& log_odds) {
    std::vector<Kind> kinds;
    const float least = std::ranges::max(log_odds) + std::log(possible_share);
    for (std::size_t i = 0; i < count; ++i) {
        if (log_odds[i] >= least) kinds.push_back(static_cast<Kind>(i));
    }
    std::ranges::stable_sort(kinds, std::greater(),
                             [&](Kind kind) { return log_odds[static_cast<std::size_t>(kind)]; });
    return kinds;
}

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

// Most boards have magnets of a few makes, and the network sees too little of the board to know it. So the odds of an
// unsure sighting go by how common its make is among the sure ones; but that alone silences no doubt.
void weigh_against_peers(std::vector<Sighting>& sightings) {
    // The natural logarithm of a ratio of diameters; the network's own error is about 0.05.
    constexpr float like_size = 0.15F;
    constexpr float usual_share = 0.1F;
    constexpr float peer_weight = 0.4F;
    std::vector<Sighting> peers;
    std::ranges::copy_if(sightings, std::back_inserter(peers),
                         [](const Sighting& peer) { return peer.confidence >= settled_confidence; });
    for (Sighting& sighting : sightings) {
        if (sighting.confidence >= settled_confidence) continue;
        const auto twins = std::ranges::count_if(peers, [&](const Sighting& peer) {
            return std::abs(std::log(peer.diameter / sighting.diameter)) < like_size &&
                   peer.colors[0] == sighting.colors[0] && peer.shapes[0] == sighting.shapes[0];
        });
        const float share = (static_cast<float>(twins) + usual_share) / static_cast<float>(peers.size() + 1);
        const float odds = std::pow(share / usual_share, peer_weight) * sighting.confidence / (1 - sighting.confidence);
        sighting.confidence =
            std::max(odds / (1 + odds), sighting.confidence >= magnet_confidence ? least_doubted_confidence : 0);
    }
    std::erase_if(sightings, [](const Sighting& sighting) { return sighting.confidence < least_doubted_confidence; });
}

}  // namespace

std::vector<Sighting> tally_votes(const std::vector<Vote>& votes, const cv::Mat3b& flat, bool with_marks) {
    const cv::Vec3f board = board_color(flat);
    std::vector<const Vote*> open;
    for (const Vote& vote : votes) {
        if (vote.magnet >= least_vote) open.push_back(&vote);
    }
    std::ranges::stable_sort(open, std::greater(), &Vote::magnet);
    std::vector<Sighting> sightings;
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
        const Surface surface = surface_at(flat, board, mean.centre, mean.diameter);
        if (surface == Surface::solid) mean.drawn -= surface_odds;
        if (surface == Surface::bare && mean.drawn > 0) continue;
        if (surface == Surface::pen_ring) mean.drawn += surface_odds;
        const auto overlaps = [&](const Sighting& known) {
            return length(known.centre - mean.centre) <
                   std::max(1.5F * vote_reach, same_magnet_distance * known.diameter);
        };
        const float confidence =
            std::min(leader.magnet, agreement_on(votes, mean.centre)) * (with_marks ? 1 : probability(-mean.drawn));
        if (confidence >= least_doubted_confidence &&
            (confidence >= magnet_confidence || std::ranges::none_of(sightings, overlaps))) {
            sightings.push_back({mean.centre, mean.diameter, confidence, likeliest<Color>(mean.colors),
                                 likeliest<Shape>(mean.shapes),
                                 with_marks && (mean.drawn > 0 || surface == Surface::bold_ring)});
        }
    }
    weigh_against_peers(sightings);
    std::ranges::stable_sort(sightings, std::greater(), &Sighting::confidence);
    return sightings;
}

}  // namespace notebar
