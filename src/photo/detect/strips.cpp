#include "photo/detect/strips.h"

#include <algorithm>

namespace notebar {
namespace {

// Probabilities that two neighbours are one strip: between these, a person is asked to look.
constexpr float least_doubted_join = 0.25F;
constexpr float sure_join = 0.75F;

// The weakest point between the two decides, since two strips may lie end to end.
float join_probability(const MagnetMaps& maps, const Homography& to_flat, const Magnet& one, const Magnet& other) {
    const cv::Point2f from = to_flat(cv::Point2d(one.spot.centre.x, one.spot.centre.y));
    const cv::Point2f to = to_flat(cv::Point2d(other.spot.centre.x, other.spot.centre.y));
    float weakest = 1;
    for (const float share : {0.3F, 0.4F, 0.5F, 0.6F, 0.7F})
        weakest = std::min(weakest, maps.at(MagnetMaps::Area::strip, from + (to - from) * share));
    return weakest;
}

}  // namespace

void join_strips(const MagnetMaps& maps, const FlatGrid& grid, Reading& reading) {
    const Homography to_flat = grid.to_full_photo.inverse();
    std::vector<Magnet>& magnets = reading.magnets;
    // From the right, so that each takes in all that follows it.
    for (auto index = std::ssize(magnets) - 1; index >= 0; --index) {
        Magnet& magnet = magnets[index];
        const Cell above{magnet.cell.step, magnet.cell.row + 1};
        if (const auto upper = std::ranges::find(magnets, above, &Magnet::cell);
            upper != magnets.end() && join_probability(maps, to_flat, magnet, *upper) > sure_join)
            reading.doubts.push_back({DoubtKind::strip_across_rows, magnet.cell, above, magnet.spot});
        const auto next = std::ranges::find(magnets, Cell{magnet.cell.step + 1, magnet.cell.row}, &Magnet::cell);
        const float joined = next == magnets.end() ? 0 : join_probability(maps, to_flat, magnet, *next);
        if (joined > least_doubted_join && joined < sure_join) {
            reading.doubts.push_back({.kind = joined > 0.5F ? DoubtKind::maybe_two_notes : DoubtKind::maybe_one_note,
                                      .cell = magnet.cell,
                                      .other_cell = next->cell,
                                      .spot = magnet.spot,
                                      .strength = std::min(joined, 1 - joined)});
        }
        if (joined <= 0.5F) continue;
        magnet.length += next->length;
        magnet.end = next->end.value_or(next->spot.centre);
        magnet.shape = Shape::other;
        magnet.other_shapes.clear();
        magnets.erase(next);
    }
}

}  // namespace notebar
