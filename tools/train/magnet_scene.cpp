#include "train/magnet_scene.h"

#include "train/supplies.h"

namespace notebar::train {

using namespace paint;

MagnetScene paint_magnet_scene(Dice& dice, float scale, float look_alike_share) {
    BoardOrder order{.layout = dice.chance(0.7F)    ? Layout::cells
                               : dice.chance(0.68F) ? Layout::lines
                                                    : Layout::staff,
                     .places = {dice.whole(3, 7), dice.whole(3, 6)},
                     .scale = scale,
                     .surround = 0.5F,
                     .stray = 0.4F,
                     .covered = dice.chance(0.1F),
                     .supplies = &packaged_supplies()};
    if (dice.chance(look_alike_share)) {
        using enum LookAlike;
        order.look_alike =
            dice.one_of({pale_magnets, pale_magnets, hollows,      hollows,      pencil,  pencil,  dark_rings, low_sun,
                         lettering,    lettering,    dark_magnets, dark_magnets, hollows, guides,  guides,     guides,
                         guides,       guides,       guides,       faces,        faces,   pegboard});
        order.layout = order.look_alike == low_sun ? Layout::lines : Layout::cells;
        order.covered = false;
    }
    if (order.look_alike == LookAlike::guides && dice.chance(0.25F))
        order.gutter = cv::Point2f(1, 1) * dice.between(0.1F, 0.4F);
    if (order.layout == Layout::cells && order.look_alike == LookAlike::none && dice.chance(0.06F))
        order.gutter = {dice.one_of({0.F, 0.F, 0.2F}), dice.scale(0.15F, 1)};
    if (order.layout == Layout::lines) order.places += cv::Size(2, 2);
    if (order.layout == Layout::staff) order.places = {dice.whole(1, 3), 13};
    order.parallax = dice.direction(dice.chance(0.7F) ? dice.between(0, 0.6F) : dice.between(0.5F, 1.1F));
    const bool subtle = order.look_alike == LookAlike::pale_magnets || order.look_alike == LookAlike::dark_magnets;
    return {paint_board(dice, order), least_visibility * (subtle ? 0.7F : 1)};
}

View flattened_view(Dice& dice, const PaintedBoard& board, float cell, int side) {
    // Flattening is never exact: the cells' shape and the right angles are a little off.
    const float skew = dice.chance(0.8F) ? 0.06F : 0.14F;
    const cv::Matx22f linear{1 + dice.around(skew), dice.around(0.06F), dice.around(0.06F), 1 + dice.around(skew)};
    const cv::Point2f wander{dice.around(std::max(0.6F, board.area.width / 2 - 1.7F)),
                             dice.around(std::max(0.6F, board.area.height / 2 - 1.7F))};
    return {board, aimed_at((board.area.tl() + board.area.br()) / 2 + wander, linear * cell, {}, side), side};
}

}  // namespace notebar::train
