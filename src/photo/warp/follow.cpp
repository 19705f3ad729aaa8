#include "photo/warp/follow.h"

#include <algorithm>

#include "photo/warp/staff_fit.h"

namespace notebar {
namespace {

// In cells. A grid that moves further between two frames was bumped.
constexpr float max_creep = 0.25F;
// In cells. Below this the lines stay exactly as they were, so that fingers cannot drag them away bit by bit.
constexpr float least_movement = 0.05F;
// Of the cells: a hand and a forearm may hide the rest.
constexpr float least_share_seen = 0.3F;

std::optional<Mesh> lines_near(const cv::Mat3b& frame, const Ruling& previous, const GridSettings& settings) {
    if (previous.is_staff) {
        const std::optional<Ruling> staff = fit_staff(frame, previous.mesh.outline(), true);
        return staff && staff->sure_but_for_size() ? std::optional(staff->mesh) : std::nullopt;
    }
    const std::optional<GridFit> fit = refit_grid(frame, previous.mesh, settings.layout == Layout::lines, false);
    return fit ? std::optional(fit->mesh.cropped(fit->cells)) : std::nullopt;
}

}  // namespace

std::optional<Ruling> follow_ruling(const cv::Mat3b& frame, const Ruling& previous, const GridSettings& settings) {
    // A fixed camera's grid stays where it was said to be.
    if (settings.corners) return previous;
    const std::optional<Mesh> seen = lines_near(frame, previous, settings);
    const Mesh& before = previous.mesh;
    if (!seen ||
        static_cast<float>(seen->cells().area()) < least_share_seen * static_cast<float>(before.cells().area()))
        return std::nullopt;
    // After a bump of one whole cell most lines still fit, but the grid then goes on beyond one side.
    const cv::Rect2f known(cv::Point2f(-0.6F, -0.6F), cv::Point2f(before.cells()) + cv::Point2f(0.6F, 0.6F));
    std::vector<float> shifts;
    for (const Polyline& line : seen->lines()) {
        for (const cv::Point2f& node : line) {
            const cv::Point2f place = before.locate(node);
            if (!known.contains(place) && !(settings.steps || settings.rows)) return std::nullopt;
            const cv::Point2f shift = place - cv::Point2f(cv::Point(place));
            shifts.push_back(previous.is_staff ? std::abs(shift.y) : length(shift));
        }
    }
    const float moved = quantile(std::move(shifts), 0.5F);
    if (moved < least_movement) return previous;
    if (moved > max_creep || previous.is_staff || seen->cells() != before.cells()) return std::nullopt;
    Ruling ruling = previous;
    ruling.mesh = *seen;
    return ruling;
}

}  // namespace notebar
