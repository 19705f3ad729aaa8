#include "photo/detect/twins.h"

#include <algorithm>
#include <limits>
#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"

namespace notebar {
namespace {

// A patch has so many samples across, and is this many of the sighting's diameters wide: a pale magnet shows by its
// rim.
constexpr int patch_side = 9;
constexpr float patch_width = 1.1F;
// Short of the neighbours.
constexpr float widest_patch = 0.8F * flat_cell_size;
// What a difference in the whole patch's brightness counts for, since light falls unevenly.
constexpr float brightness_share = 0.5F;
// In natural logarithms of a pixel's value: the noise that even perfect twins differ by.
constexpr float least_distance = 0.015F;
// Added to both distances: where magnets and board look alike, small differences tell little.
constexpr float slight_distance = 0.2F;
// Two magnets of one make and colour differ by about this.
constexpr float like_magnets = 0.08F;
// Log odds for each natural logarithm of the ratio between the two distances, and the most that they may add up to.
constexpr float twin_weight = 3.5F;
constexpr float most_twin_odds = 4;
// In cells. A place with a sighting this near is not known to be empty.
constexpr float clear_reach = 0.7F;

using Patch = std::vector<cv::Vec3f>;

Patch patch_at(const cv::Mat3b& smooth, cv::Point2f centre, float diameter) {
    constexpr float black_level = 16;
    constexpr int half = patch_side / 2;
    Patch patch;
    float brightness = 0;
    for (int i = 0; i < patch_side * patch_side; ++i) {
        const cv::Point2f offset = point_at(i % patch_side - half, i / patch_side - half) / (2 * half);
        if (length(offset) > 0.52F) continue;
        cv::Vec3f& sample =
            patch.emplace_back(pixel_at(smooth, centre + offset * std::min(patch_width * diameter, widest_patch)));
        for (float& value : sample.val) brightness += value = std::log(value + black_level);
    }
    brightness /= static_cast<float>(3 * patch.size());
    for (cv::Vec3f& sample : patch) sample -= cv::Vec3f::all((1 - brightness_share) * brightness);
    return patch;
}

struct Twin {
    const Patch* patch = nullptr;
    float distance = std::numeric_limits<float>::infinity();
};

Twin nearest_twin(const Patch& patch, const std::vector<Patch>& others) {
    Twin twin;
    for (const Patch& other : others) {
        if (&other == &patch) continue;
        const double squares = cv::norm(patch, other, cv::NORM_L2SQR) / static_cast<double>(3 * patch.size());
        const float distance = least_distance + static_cast<float>(std::sqrt(squares));
        if (distance < twin.distance) twin = {&other, distance};
    }
    return twin;
}

// A whole number of cells away, so that the lines cross them alike.
std::vector<Patch> empty_patches(const Mesh& lines, const cv::Mat3b& smooth, const Sighting& unsure,
                                 const Polyline& taken) {
    const cv::Point2f own = lines.locate(unsure.centre);
    const cv::Point2f phase = own - point_at(cvFloor(own.x), cvFloor(own.y));
    std::vector<Patch> patches;
    for (int cell = 0; cell < lines.cells().area(); ++cell) {
        const cv::Point2f place = point_at(cell % lines.cells().width, cell / lines.cells().width) + phase;
        if (std::ranges::none_of(taken, [&](cv::Point2f other) { return length(other - place) < clear_reach; }))
            patches.push_back(patch_at(smooth, lines.position(place), unsure.diameter));
    }
    return patches;
}

// Log odds for a magnet.
float odds_by_twins(const Patch& patch, const std::vector<Patch>& magnets, const std::vector<Patch>& empties) {
    const Twin magnet = nearest_twin(patch, magnets);
    const Twin empty = nearest_twin(patch, empties);
    if (empty.patch == nullptr) return 0;
    const float odds =
        std::clamp(twin_weight * std::log((empty.distance + slight_distance) / (magnet.distance + slight_distance)),
                   -most_twin_odds, most_twin_odds);
    // A twin must be close, and not merely the closer. A white magnet is more like the white board than like the red
    // ones, but it is less like an empty place than those are like each other.
    const float oddness =
        odds > 0 ? magnet.distance / like_magnets : empty.distance / nearest_twin(*empty.patch, empties).distance;
    return odds * std::clamp(3 - 1.5F * oddness, 0.F, 1.F);
}

}  // namespace

void weigh_by_twins(const FlatGrid& grid, std::vector<Sighting>& sightings) {
    const auto is_plain = [](const Sighting& sighting) { return sighting.confidence >= settled_confidence; };
    if (std::ranges::all_of(sightings, is_plain)) return;
    cv::Mat3b smooth;
    cv::blur(grid.image, smooth, {3, 3});
    Polyline taken;
    Polyline plain;
    for (const Sighting& sighting : sightings) {
        taken.push_back(grid.lines.locate(sighting.centre));
        if (is_plain(sighting)) plain.push_back(sighting.centre);
    }
    for (Sighting& sighting : sightings) {
        // A plain one is its own twin, and so is a second sighting of it.
        const auto overlaps = [&](cv::Point2f centre) {
            return length(centre - sighting.centre) < clear_reach * flat_cell_size;
        };
        if (std::ranges::any_of(plain, overlaps)) continue;
        std::vector<Patch> magnets;
        for (const cv::Point2f centre : plain) magnets.push_back(patch_at(smooth, centre, sighting.diameter));
        const float evidence = odds_by_twins(patch_at(smooth, sighting.centre, sighting.diameter), magnets,
                                             empty_patches(grid.lines, smooth, sighting, taken));
        const float odds = std::exp(evidence) * sighting.confidence / (1 - sighting.confidence);
        // What the networks took for a magnet is at least told of.
        sighting.confidence =
            std::max(odds / (1 + odds), sighting.confidence >= magnet_confidence ? least_doubted_confidence : 0);
    }
    std::erase_if(sightings, [](const Sighting& sighting) { return sighting.confidence < least_doubted_confidence; });
    std::ranges::stable_sort(sightings, std::greater(), &Sighting::confidence);
}

}  // namespace notebar
