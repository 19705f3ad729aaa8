#include "paint/surround.h"

#include "paint/furniture.h"
#include "photo/warp/geometry.h"

namespace notebar::paint {
namespace {

// Bricks, planks, tiles or keys: courses of blocks with joints between them.
void paint_courses(Dice& dice, Canvas& wall, const cv::Rect2f& area, bool is_wall) {
    const bool square = dice.chance(is_wall ? 0.2F : 0.7F);
    const float course = is_wall ? dice.scale(0.5F, 2.5F) : dice.scale(0.25F, 0.9F);
    const float block = course * (square ? 1 : dice.chance(0.7F) ? dice.between(2.2F, 3.2F) : 12);
    const float joint = course * dice.scale(0.03F, 0.35F);
    const float stagger = square && is_wall ? 0 : dice.between(0.3F, 0.5F);
    cv::Mat1b joints = wall.blank_mask();
    for (int row = 0; static_cast<float>(row) * course < area.height; ++row) {
        const float y = area.y + static_cast<float>(row) * course;
        wall.stroke(joints, {{area.x, y}, {area.br().x, y}}, joint);
        for (int i = 0; static_cast<float>(i) * block < area.width; ++i) {
            const float x = area.x + (static_cast<float>(i) + static_cast<float>(row % 2) * stagger) * block;
            wall.stroke(joints, {{x, y}, {x, y + course}}, joint);
        }
    }
    wall.apply(joints, Tint::all(dice.scale(0.02F, 0.7F)));
}

// Papers, cables, bowls of spare pieces and the like, at any angle.
void paint_clutter(Dice& dice, Canvas& wall, int things) {
    const Script script = any_script(dice);
    const cv::Point2f room = dice.chance(0.6F) ? cv::Point2f(1, 0) : dice.direction();
    for (; things > 0; --things) {
        const cv::Point2f centre = dice.inside(wall.bounds());
        const float length = dice.scale(0.2F, 4);
        const cv::Point2f along = (dice.chance(0.5F) ? room : dice.direction()) * length;
        const cv::Point2f across = perpendicular(along) * dice.scale(0.08F, 1.2F);
        const Tint tint = dice.chance(0.5F) ? any_tint(dice) : Tint::all(dice.scale(0.005F, 0.9F));
        const int kind = dice.whole(0, 11);
        wall.paint(kind < 3 ? oval(centre, along, across) : oblong(centre, along, across), tint);
        const cv::Rect2f area(centre, cv::Size2f{dice.between(1, 5), dice.between(1, 3)});
        if (kind == 3) doodle(dice, wall, script, {.ink = Tint::all(0.02F), .width = 0.05F, .wobble = 0.1F}, area);
        if (kind == 4 && dice.chance(0.4F)) paint_courses(dice, wall, area, false);
        const cv::Point2f radius(dice.between(0.15F, 0.5F), 0);
        const Tint heaped = dice.chance(0.6F) ? Tint::all(dice.one_of({0.02F, 0.7F})) : any_tint(dice);
        for (int piece = kind == 0 ? dice.whole(0, 40) : 0; piece > 0; --piece) {
            const Tint shaded = heaped * dice.between(0.4F, 1.2F);
            wall.paint(oval(centre + dice.direction(dice.between(0, 4 * radius.x)), radius, perpendicular(radius)),
                       shaded);
        }
    }
    wall.apply(wall.truth.writing, Tint::all(dice.one_of({0.02F, 0.02F, 0.8F})));
}

void paint_frame(Dice& dice, Canvas& wall, const cv::Rect2f& board) {
    const auto grown = [&](float by) {
        return cv::Rect2f(board.tl() - cv::Point2f(by, by), board.br() + cv::Point2f(by, by));
    };
    const float thickness = dice.chance(0.65F) ? dice.scale(0.1F, 0.9F) : 0;
    // The board's own side, or its shadow.
    if (dice.chance(0.6F)) {
        const float opacity = dice.between(0.3F, 1);
        const Tint side = any_tint(dice) * 0.2F;
        wall.paint(outline_of(grown(thickness) + dice.shift(0.5F)), side, opacity);
    }
    if (thickness == 0) return;
    wall.paint(outline_of(grown(thickness)), dice.chance(0.7F) ? Tint::all(dice.scale(0.01F, 0.8F)) : any_tint(dice));
    cv::Mat1b mask = wall.blank_mask();
    Path rim = outline_of(grown(thickness * dice.one_of({0.F, 0.F, 0.5F})));
    rim.push_back(rim.front());
    wall.stroke(mask, rim, dice.between(0.04F, 0.2F));
    // An ornament that runs round it.
    const float repeat = dice.scale(0.2F, 0.7F);
    for (std::size_t side = thickness > 0.3F && dice.chance(0.3F) ? 0 : 4; side < 4; ++side) {
        const Path middle = outline_of(grown(thickness / 2));
        const cv::Point2f run = middle[(side + 1) % 4] - middle[side];
        for (int i = 0; static_cast<float>(i) * repeat < length(run); ++i) {
            const cv::Point2f at = middle[side] + unit(run) * (repeat * static_cast<float>(i));
            const cv::Point2f out = perpendicular(unit(run)) * (thickness / 4);
            wall.stroke(mask, {at - out, at + out}, repeat / 3);
        }
    }
    const float opacity = dice.between(0, 0.8F);
    wall.apply(mask, Tint::all(dice.one_of({0.F, 0.F, 0.6F})), opacity);
}

}  // namespace

void paint_surround(Dice& dice, Canvas& canvas, const cv::Rect2f& board, const Supplies* supplies) {
    const bool courses = dice.chance(0.28F);
    const Tint ground = courses && dice.chance(0.5F) ? tint_within(dice, {5, 0.4F, 0.45F}, {25, 0.7F, 0.7F})
                        : dice.chance(0.3F)          ? Tint::all(dice.scale(0.005F, 0.85F))
                                                     : any_tint(dice);
    Canvas wall(canvas.bounds().size(), canvas.scale, ground);
    const cv::Size2f grain{dice.scale(0.08F, 4), dice.scale(0.08F, 1)};
    const cv::Mat1f mottling = clouds(dice, wall.light.size(), grain * wall.scale);
    shade(wall.light, 1 + dice.scale(0.02F, 0.35F) * mottling);
    if (courses) paint_courses(dice, wall, wall.bounds() + dice.shift(1), true);
    if (supplies != nullptr && dice.chance(0.35F))
        (dice.chance(0.7F) ? paint_picture : paint_furniture)(dice, wall, wall.bounds(), supplies);
    paint_clutter(dice, wall, dice.one_of({0, 1, 2, 6, 14, 30}));
    paint_frame(dice, wall, board);
    cv::Mat1b beyond = canvas.blank_mask();
    canvas.fill(beyond, outline_of(board));
    beyond = beyond < 128;
    wall.light.copyTo(canvas.light, beyond);
    wall.truth.writing.copyTo(canvas.truth.writing, beyond);
}

}  // namespace notebar::paint
