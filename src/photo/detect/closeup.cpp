#include "photo/detect/closeup.h"

#include <opencv2/core.hpp>

#include "photo/detect/closeup_scale.h"
#include "photo/detect/votes.h"
#include "photo/warp/flatten.h"

namespace notebar {
namespace {

// What its log odds count for beside the first look's. Both know the same painted boards, so they are not independent.
constexpr float closeup_weight = 0.75F;
// The first look rules nothing out for good.
constexpr float least_first_share = 1e-4F;

const Network& closeup_network() {
    static const Network network(
#include "closeups.weights.inc"
    );
    return network;
}

// The log odds of nothing, a magnet and a mark.
cv::Vec3f kinds_in(const NetworkInput& input) {
    const NetworkOutput output = closeup_network().run(input);
    cv::Vec3f kinds;
    for (int kind = 0; kind < 3; ++kind) kinds[kind] = static_cast<float>(cv::mean(output["kind"].at(kind))[0]);
    return kinds;
}

NetworkInput closeup_at(const FlatGrid& grid, cv::Point2f centre) {
    constexpr double step = flat_cell_size / closeup_cell_size;
    const Homography to_flat =
        Homography::scaling(step, cv::Point2d(centre) - cv::Point2d(1, 1) * (step * (closeup_side - 1) / 2));
    return network_input(resample(grid.photo, grid.to_photo * to_flat, {closeup_side, closeup_side}));
}

Vote weighed_with(const cv::Vec3f& kinds, Vote vote) {
    cv::Vec3f shares(1 - vote.magnet, vote.magnet * probability(-vote.drawn), vote.magnet * probability(vote.drawn));
    for (int kind = 0; kind < 3; ++kind)
        shares[kind] = (shares[kind] + least_first_share) * std::exp(kinds[kind] * closeup_weight);
    vote.magnet = 1 - shares[0] / (shares[0] + shares[1] + shares[2]);
    vote.drawn = std::log(shares[2] / shares[1]);
    return vote;
}

}  // namespace

Vote with_closer_look(const FlatGrid& grid, const Vote& vote) {
    const NetworkInput input = closeup_at(grid, vote.centre);
    const cv::Vec3f kinds = kinds_in(input);
    if (const Vote weighed = weighed_with(kinds, vote); is_settled(weighed)) return weighed;
    // The network errs differently on a turned picture.
    NetworkInput turned;
    cv::rotate(input, turned, cv::ROTATE_90_CLOCKWISE);
    cv::Vec3f sum = kinds + kinds_in(turned);
    if (const Vote weighed = weighed_with(sum / 2, vote); is_settled(weighed)) return weighed;
    for (const NetworkInput& seen : {input, turned}) {
        NetworkInput mirrored;
        cv::flip(seen, mirrored, 0);
        sum += kinds_in(mirrored);
    }
    return weighed_with(sum / 4, vote);
}

}  // namespace notebar
