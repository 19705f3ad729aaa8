#include "photo/scene/way_up.h"

#include <fmt/format.h>

#include "photo/labels/pose.h"
#include "photo/signs/clef_pose.h"

namespace notebar {

WayUp way_up(const std::vector<FlatGrid>& grids, const std::optional<SeenCode>& code) {
    const FlatGrid& grid = grids.front();
    if (!grid.settings.may_turn()) return {};
    if (code) return {code->upright, Witness::code};
    if (grid.ruling.is_staff) {
        const Turn turn = turn_by_clef(grids).value_or(Turn{});
        return {turn, turn == Turn{} ? Witness::none : Witness::clef};
    }
    const WritingPose pose = pose_of_writing(grid);
    return {pose.turn, pose.turn == Turn{} ? Witness::none : Witness::writing, pose.is_sure};
}

GridSettings set_upright(GridSettings settings, const WayUp& up) {
    if (up.witness == Witness::none) return settings;
    settings.rotate = up.turn.clockwise;
    settings.mirror = up.turn.mirror;
    settings.as_taken = true;
    return settings;
}

std::vector<std::string> notices_of(const WayUp& up) {
    if (up.turn == Turn{}) return {};
    const std::string lie = up.turn.clockwise == 0 ? "" : up.turn.clockwise == 180 ? "upside down" : "sideways";
    return {fmt::format("its {} shows that the photo is {}; it was read the right way",
                        up.witness == Witness::code   ? "printed code"
                        : up.witness == Witness::clef ? "clef"
                                                      : "writing",
                        !up.turn.mirror ? lie
                        : lie.empty()   ? "mirrored"
                                        : "mirrored and " + lie)};
}

}  // namespace notebar
