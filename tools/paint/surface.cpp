#include "paint/surface.h"

namespace notebar::paint {
namespace {

Tint tint_within(Dice& dice, cv::Vec3f low, cv::Vec3f high) {
    const cv::Vec3f hsv{dice.between(low[0], high[0]), dice.between(low[1], high[1]), dice.between(low[2], high[2])};
    return tint_from(hsv[0], hsv[1], hsv[2]);
}

Pen any_dark_pen(Dice& dice) {
    Pen pen{.ink = tint_within(dice, {0, 0, 0.08F}, {360, 0.2F, 0.35F}), .width = dice.scale(0.022F, 0.075F)};
    if (dice.chance(0.3F)) {
        const float hue = dice.one_of({228.F, 228.F, 228.F, 0.F, 140.F});
        pen.ink = tint_within(dice, {hue - 8, 0.6F, 0.4F}, {hue + 8, 0.85F, 0.65F});
    }
    if (dice.chance(0.1F)) pen.width = dice.between(0.08F, 0.15F);
    if (dice.chance(0.15F)) pen.opacity = dice.between(0.6F, 0.9F);
    return pen;
}

void paint_bricks(Dice& dice, Canvas& wall) {
    const float length = dice.between(1.5F, 3.5F);
    const float course = length / dice.between(2.2F, 3.2F);
    const float joint = course * dice.between(0.1F, 0.35F);
    const cv::Rect2f area = wall.bounds();
    cv::Mat1b mortar = wall.blank_mask();
    for (int row = 0; static_cast<float>(row) * course < area.height; ++row) {
        const float y = static_cast<float>(row) * course;
        wall.stroke(mortar, {{0, y}, {area.width, y}}, joint);
        for (int brick = 0; static_cast<float>(brick) * length < area.width; ++brick) {
            const float x = (static_cast<float>(brick) + static_cast<float>(row % 2) / 2) * length;
            wall.stroke(mortar, {{x, y}, {x, y + course}}, joint);
        }
    }
    wall.apply(mortar, Tint::all(dice.between(0.25F, 0.6F)));
}

}  // namespace

Surface any_surface(Dice& dice) {
    enum class Kind { white, chalk, steel, wood, felt, card };
    Surface surface{.mottling = dice.between(0, 0.02F), .grain = {0.6F, 0.6F}, .pen = any_dark_pen(dice)};
    const Tint white = tint_within(dice, {0, 0, 0.85F}, {60, 0.1F, 0.97F});
    const Kind kind =
        dice.chance(0.52F) ? Kind::white : dice.one_of({Kind::chalk, Kind::steel, Kind::wood, Kind::felt, Kind::card});
    switch (kind) {
        case Kind::white:
            surface.ground = white;
            break;
        case Kind::chalk:
            surface.ground = tint_within(dice, {120, 0, 0.16F}, {180, 0.45F, 0.38F});
            surface.mottling = dice.between(0.03F, 0.22F);
            surface.pen.ink = white;
            break;
        case Kind::steel:
            surface.ground = tint_within(dice, {0, 0, 0.52F}, {360, 0.06F, 0.72F});
            surface.mottling = dice.between(0.02F, 0.12F);
            surface.pen.width = dice.between(0.04F, 0.13F);
            surface.pen.ink = dice.chance(0.5F) ? white : Tint::all(0.02F);
            break;
        case Kind::wood:
            surface.ground = tint_within(dice, {26, 0.25F, 0.7F}, {48, 0.75F, 0.92F});
            surface.mottling = dice.between(0.01F, 0.08F);
            surface.grain = {dice.between(0.06F, 0.3F), 4};
            surface.pen.ink = Tint(0.01F, 0.02F, 0.03F) * dice.between(0.5F, 3);
            break;
        case Kind::felt:
            surface.ground = tint_within(dice, {105, 0.6F, 0.35F}, {170, 0.98F, 0.68F});
            surface.grain = {0.06F, 0.06F};
            surface.pen.ink = Tint::all(dice.between(0.003F, 0.02F));
            break;
        case Kind::card:
            surface.ground = tint_within(dice, {0, 0.08F, 0.75F}, {360, 0.35F, 0.95F});
            break;
    }
    if (kind != Kind::felt && kind != Kind::wood && dice.chance(0.65F)) {
        surface.pen.wobble = dice.scale(0.015F, 0.13F);
        surface.pen.overshoot = dice.between(0.03F, 0.3F);
    }
    return surface;
}

Canvas paint_surface(Dice& dice, const Surface& surface, cv::Size2f size, float scale) {
    Canvas canvas(size, scale, surface.ground);
    shade(canvas.light, 1 + surface.mottling * clouds(dice, canvas.light.size(), surface.grain * scale));
    return canvas;
}

void paint_surround(Dice& dice, Canvas& canvas, const cv::Rect2f& board) {
    const bool bricks = dice.chance(0.3F);
    Surface material{.ground = bricks ? tint_within(dice, {5, 0.4F, 0.45F}, {25, 0.7F, 0.7F}) : any_tint(dice),
                     .mottling = dice.scale(0.02F, 0.25F)};
    material.grain = {dice.scale(0.08F, 3), dice.scale(0.08F, 0.5F)};
    Canvas wall = paint_surface(dice, material, canvas.bounds().size(), canvas.scale);
    if (bricks) paint_bricks(dice, wall);
    for (int sheets = dice.whole(0, 2); sheets > 0; --sheets) {
        cv::Mat1b sheet = wall.blank_mask();
        wall.fill(sheet, outline_of({dice.inside(wall.bounds()), cv::Size2f{dice.between(2, 4), dice.between(2, 4)}}));
        wall.apply(sheet, any_tint(dice));
    }
    if (dice.chance(0.7F)) {
        cv::Mat1b frame = wall.blank_mask();
        const cv::Point2f thickness = cv::Point2f(1, 1) * dice.between(0.1F, 0.45F);
        wall.fill(frame, outline_of({board.tl() - thickness, board.br() + thickness}));
        wall.apply(frame, dice.chance(0.7F) ? Tint::all(dice.scale(0.01F, 0.7F)) : any_tint(dice));
        frame = 0;
        wall.stroke(frame, {board.br(), {board.br().x, board.y}, board.tl(), {board.x, board.br().y}},
                    dice.between(0.04F, 0.2F));
        wall.apply(frame, {}, dice.between(0, 0.7F));
    }
    cv::Mat1b face = canvas.blank_mask();
    canvas.fill(face, outline_of(board));
    wall.light.copyTo(canvas.light, face < 128);
    canvas.writing.setTo(0, face < 128);
}

}  // namespace notebar::paint
