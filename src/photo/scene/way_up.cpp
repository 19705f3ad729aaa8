#include "photo/scene/way_up.h"

#include <fmt/format.h>

#include "photo/labels/labels.h"

namespace notebar {

WayUp way_up(const FlatGrid& grid, const std::optional<SeenCode>& code) {
    if (!grid.settings.may_turn()) return {};
    if (code) return {code->upright, Witness::code};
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
                        up.witness == Witness::code ? "printed code" : "writing",
                        !up.turn.mirror ? lie
                        : lie.empty()   ? "mirrored"
                                        : "mirrored and " + lie)};
}

}  // namespace notebar
