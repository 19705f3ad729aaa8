#include "photo/warp/turn.h"

#include "photo/load/load.h"
#include "photo/warp/staff_fit.h"

namespace notebar {
namespace {

// The same nodes, counted as after the turn.
Mesh recounted(Mesh mesh, Turn turn) {
    if (turn.mirror) mesh = mesh.transposed().turned();
    for (int degrees = 0; degrees < turn.clockwise; degrees += 90) mesh = mesh.turned();
    return mesh;
}

Mesh moved_along(const Mesh& mesh, Turn turn, cv::Size upright) {
    const cv::Size before = turn.clockwise % 180 == 0 ? upright : cv::Size(upright.height, upright.width);
    std::vector<Polyline> lines = mesh.lines();
    for (Polyline& line : lines) {
        for (cv::Point2f& node : line) node = turned(node, before, turn);
    }
    return Mesh(std::move(lines));
}

// A staff's five lines stay its level ones, from the top and from the left.
Mesh from_top_left(const Mesh& staff) {
    const Quad corners = staff.outline();
    const bool leftward = corners[1].x < corners[0].x;
    const bool upward = corners[3].y < corners[0].y;
    return recounted(staff, {upward ? 180 : 0, leftward != upward});
}

}  // namespace

Ruling turned(const Ruling& ruling, Turn turn, const cv::Mat3b& upright) {
    if (!ruling.fit) {
        Ruling staff = ruling;
        staff.mesh = from_top_left(moved_along(ruling.mesh, turn, upright.size()));
        staff.cut_side = staff_cut_side(staff.mesh, upright.size());
        return staff;
    }
    GridFit fit = *ruling.fit;
    const auto cell = [&](cv::Point index) { return cv::Point(turned(index, fit.mesh.cells(), turn)); };
    fit.cells = cv::Rect(cell(fit.cells.tl()), cell(fit.cells.br() - cv::Point(1, 1))) + cv::Size(1, 1);
    fit.mesh = recounted(moved_along(fit.mesh, turn, upright.size()), turn);
    for (cv::Mat1f* map : {&fit.field, &fit.crossed, &fit.writing.values, &fit.support, &fit.gaps})
        *map = turned(*map, turn);
    return ruling_of(fit, upright);
}

}  // namespace notebar
