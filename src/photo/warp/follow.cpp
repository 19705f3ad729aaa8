#include "photo/warp/follow.h"

#include <algorithm>

#include "photo/warp/grow.h"

namespace notebar {
namespace {

// In cells. A grid that moves further between two frames was bumped.
constexpr float max_creep = 0.25F;
// In cells. Below this the lines stay exactly as they were, so that fingers cannot drag them away bit by bit.
constexpr float least_movement = 0.05F;
// Of the lines' length: a hand and a forearm may hide the rest.
constexpr float min_followed_coverage = 0.4F;

}  // namespace

std::optional<Ruling> follow_ruling(const TonePyramid& frame, const Ruling& previous, const GridSettings& settings) {
    // A fixed camera's grid stays where it was said to be.
    if (settings.corners) return previous;
    const bool staff = settings.layout == Layout::staff;
    const Tracer tracer(frame, previous.polarity, previous.mesh, staff);
    const Mesh before = tracer.from_photo(previous.mesh);
    const float still = least_movement * before.cell_size();
    bool moved = false;
    for (const Mesh& lines : staff ? std::vector{before} : std::vector{before, before.turned()}) {
        float coverage = 0;
        std::vector<float> shifts;
        for (int y = 0; y < lines.height(); ++y) {
            const Trace trace = tracer.retrace(lines, y, max_creep);
            coverage += tracer.coverage(trace) / static_cast<float>(lines.height());
            for (int x = 0; x < lines.width(); ++x) shifts.push_back(length(trace.line[x] - lines.at(x, y)));
        }
        if (coverage < min_followed_coverage) return std::nullopt;
        moved = moved || quantile(shifts, 0.6F) > still;
    }
    if (staff) return moved ? std::nullopt : std::optional(previous);

    // After a bump of one whole cell most lines still fit, but the grid then goes on beyond one side.
    const Mesh grown = grow_grid(tracer, before, settings.layout).mesh;
    const Mesh back = grown.mapped(before.fitted_view().inverse());
    const cv::Rect2f known(cv::Point2f(-0.6F, -0.6F), cv::Point2f(before.cells()) + cv::Point2f(0.6F, 0.6F));
    if (!std::ranges::all_of(back.outline(), [&](cv::Point2f corner) { return known.contains(corner); }))
        return std::nullopt;
    if (moved && grown.cells() != before.cells()) return std::nullopt;
    Ruling ruling = previous;
    if (moved) ruling.mesh = tracer.to_photo(grown);
    return ruling;
}

}  // namespace notebar
