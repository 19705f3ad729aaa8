#include "photo/signs/clef_pose.h"

#include "photo/load/load.h"
#include "photo/signs/sign_maps.h"

namespace notebar {
namespace {

// In spaces, before an end and after it.
constexpr float clef_lead = 4;
constexpr float clef_reach = 8;
// The probability that it is a clef, and lies so.
constexpr float plain_clef = 0.6F;

// The one that brings these two ways in the photo nearest to its own right and down.
Turn turn_that_levels(cv::Point2f right, cv::Point2f down) {
    Turn best;
    float most = 0;
    for (int i = 0; i < 8; ++i) {
        const Turn turn{i % 4 * 90, i >= 4};
        const auto after = [&](cv::Point2f way) { return turned(unit(way), {1, 1}, turn); };
        if (const float level = after(right).x + after(down).y; level > most)
            std::tie(best, most) = std::pair(turn, level);
    }
    return best;
}

}  // namespace

std::optional<Turn> turn_by_clef(std::span<const FlatGrid> staves) {
    for (const FlatGrid& staff : staves) {
        const auto length = static_cast<float>(staff.lines.cells().width);
        const Quad corners = staff.ruling.mesh.outline();
        for (const bool mirrored : {false, true}) {
            const SignMaps maps(staff, mirrored ? length - clef_reach : -clef_lead,
                                mirrored ? length + clef_lead : clef_reach);
            for (const SeenSign& sign : maps.signs()) {
                for (const bool flipped : {false, true}) {
                    if (sign.confidence * sign.sure_of_kind * sign.poses.at((mirrored ? 1 : 0) + (flipped ? 2 : 0)) <
                        plain_clef)
                        continue;
                    return turn_that_levels((corners[1] - corners[0]) * (mirrored ? -1 : 1),
                                            (corners[3] - corners[0]) * (flipped ? -1 : 1));
                }
            }
        }
    }
    return std::nullopt;
}

}  // namespace notebar
