#include "photo/detect/sightings.h"

#include <algorithm>

#include "photo/detect/surface.h"
#include "photo/detect/votes.h"
#include "photo/warp/geometry.h"

namespace notebar {
namespace {

// A colour or a shape with this share of the likeliest one's probability is possible too.
constexpr float possible_share = 0.2F;

// The print of squared paper may pass for a pen's mark. One as pale as that counts only if it is this sure.
constexpr float plain_mark = 0.99F;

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

// A board mostly has magnets or a pen's marks, so the things that are plainly one or the other speak for the rest.
// These are log odds for a magnet, which start above even where no marks were asked for.
float odds_of_a_magnet_board(const std::vector<Vote>& votes) {
    constexpr float plain_odds = 2;
    const auto plain = [&](float sign) {
        return 1 + static_cast<float>(std::ranges::count_if(votes, [&](const Vote& vote) {
                   return vote.magnet > sure_confidence && sign * vote.drawn > plain_odds;
               }));
    };
    return std::clamp(plain_odds / 4 + std::log(plain(-1) / plain(1)), -plain_odds, plain_odds);
}

// Most boards have magnets of a few makes, in any colours, and the network sees too little of the board to know it. So
// the odds of an unsure sighting go by how common its make is among the sure ones; but that alone silences no doubt.
void weigh_against_peers(std::vector<Sighting>& sightings) {
    // The natural logarithm of a ratio of diameters; the network's own error is about 0.05.
    constexpr float like_size = 0.15F;
    constexpr float usual_share = 0.1F;
    constexpr float peer_weight = 0.3F;
    std::vector<Sighting> peers;
    std::ranges::copy_if(sightings, std::back_inserter(peers),
                         [](const Sighting& peer) { return peer.confidence >= settled_confidence; });
    for (Sighting& sighting : sightings) {
        if (sighting.confidence >= settled_confidence) continue;
        const auto twins = std::ranges::count_if(peers, [&](const Sighting& peer) {
            return std::abs(std::log(peer.diameter / sighting.diameter)) < like_size &&
                   peer.shapes[0] == sighting.shapes[0];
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
    const float magnet_board_odds = odds_of_a_magnet_board(votes);
    std::vector<Sighting> sightings;
    for (const Vote& mean : votes) {
        if (mean.drawn > 0 && mean.magnet < plain_mark && is_bare(flat, board, mean.centre, mean.diameter)) continue;
        const auto overlaps = [&](const Sighting& known) {
            return length(known.centre - mean.centre) <
                   std::max(1.5F * vote_reach, same_magnet_distance * known.diameter);
        };
        const float confidence = mean.magnet * (with_marks ? 1 : probability(magnet_board_odds - mean.drawn));
        if (confidence >= least_doubted_confidence &&
            (confidence >= magnet_confidence || std::ranges::none_of(sightings, overlaps))) {
            sightings.push_back({mean.centre, mean.diameter, confidence, likeliest<Color>(mean.colors),
                                 likeliest<Shape>(mean.shapes), with_marks && mean.drawn > 0});
        }
    }
    weigh_against_peers(sightings);
    std::ranges::stable_sort(sightings, std::greater(), &Sighting::confidence);
    return sightings;
}

}  // namespace notebar
