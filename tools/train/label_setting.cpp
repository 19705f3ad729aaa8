#include "train/label_setting.h"

#include "paint/piece.h"

namespace notebar::train {
namespace {

using namespace paint;

void paint_paper_squares(Dice& dice, Canvas& canvas, float pitch) {
    const float square = pitch * dice.between(0.15F, 0.6F);
    const cv::Point2f start = dice.shift(square) - cv::Point2f(square, square);
    const bool squared = dice.chance(0.7F);
    const cv::Point2f end = canvas.bounds().br();
    cv::Mat1b mask = canvas.blank_mask();
    for (cv::Point2f at = start; at.x < end.x; at += cv::Point2f(square, square)) {
        if (squared) canvas.stroke(mask, {{at.x, 0}, {at.x, end.y}}, 0.015F * pitch);
        canvas.stroke(mask, {{0, at.y}, {end.x, at.y}}, 0.015F * pitch);
    }
    const Tint ink = any_tint(dice) * 0.4F;
    canvas.apply(mask, ink, dice.between(0.2F, 0.6F));
}

void paint_grid_lines(Dice& dice, Canvas& canvas, const Pen& pen, const LabelLine& line, float outer) {
    cv::Mat1b mask = canvas.blank_mask();
    const auto rule = [&](cv::Point2f from, cv::Point2f to) {
        canvas.stroke(mask, {from + dice.shift(pen.wobble / 2 + 0.02F), to + dice.shift(pen.wobble / 2 + 0.02F)},
                      std::min(pen.width, 0.1F) * line.pitch);
    };
    const auto upright = [&](float x) { rule({x, -0.3F}, {x, 1.3F}); };
    const bool boxed = dice.chance(0.35F);
    const float end = canvas.bounds().width + 0.2F;
    if (dice.chance(0.9F)) upright(line.border);
    upright(line.border + line.pitch * dice.between(0.7F, 1.4F));
    if (boxed && dice.chance(0.85F)) upright(outer);
    for (std::size_t i = 1; boxed && i < line.boxes.size(); ++i)
        upright(std::lerp(line.boxes[i - 1].br().x, line.boxes[i].x, dice.between(0.25F, 0.75F)));
    const bool on_lines = !boxed && dice.chance(0.15F);
    for (const float row : on_lines ? std::vector{-1.F, 0.F, 1.F} : std::vector{-0.5F, 0.5F}) {
        const float y = line.middle + row * line.pitch;
        const float overshoot = on_lines ? 0 : pen.overshoot * line.pitch * dice.between(0, 1.3F);
        rule({boxed ? outer : line.border - overshoot, y}, {end, y});
    }
    canvas.apply(mask, pen.ink, pen.opacity);
}

// A frame, then a wall, a carpet or a table.
void paint_beyond(Dice& dice, Canvas& canvas, float edge) {
    const float lean = dice.around(0.1F);
    for (int bands = dice.whole(1, 3); bands > 0 && edge > 0; --bands, edge -= dice.scale(0.04F, 0.5F))
        canvas.paint({{-1, -1}, {edge - lean, -1}, {edge + lean, 2}, {-1, 2}}, any_tint(dice));
    const int pixels = std::min(cvFloor(edge * canvas.scale), canvas.light.cols);
    if (pixels < 4) return;
    cv::Mat3f room = canvas.light.colRange(0, pixels);
    const cv::Size2f grain{dice.scale(2, 30), dice.scale(2, 30)};
    const float roughness = dice.scale(0.02F, 0.5F);
    shade(room, 1 + roughness * clouds(dice, room.size(), grain));
    for (int things = dice.whole(-2, 3); things > 0; --things) {
        const cv::Point2f corner = dice.inside({-0.5F, -0.5F, edge + 0.5F, 1.5F});
        const cv::Size2f size{std::min(dice.scale(0.05F, 2), edge - corner.x), dice.scale(0.05F, 2)};
        canvas.paint(outline_of({corner, size}), any_tint(dice));
    }
}

Viewpoint any_viewpoint(Dice& dice) {
    return {dice.shift(0.4F), dice.shift(1), dice.between(0.12F, 0.6F), dice.between(0.1F, 0.7F)};
}

Piece any_plain_magnet(Dice& dice, cv::Point2f centre, float pitch) {
    return {.centre = centre,
            .diameter = pitch * dice.between(0.35F, 0.85F),
            .height = pitch * dice.between(0.03F, 0.2F),
            .build = dice.one_of({Build::flat, Build::flat, Build::domed, Build::domed, Build::pin}),
            .face = dice.one_of({Face::plain, Face::plain, Face::plain, Face::hub, Face::smiley, Face::metal}),
            .shape = dice.one_of({Shape::circle, Shape::circle, Shape::circle, Shape::square, Shape::triangle}),
            .tint = any_tint(dice),
            .shine = dice.between(0, 1)};
}

}  // namespace

void paint_setting(Dice& dice, Canvas& canvas, const Surface& surface, const LabelLine& line) {
    const float first = line.boxes.empty() ? line.border - line.pitch * dice.between(0, 1.3F) : line.boxes.front().x;
    const float outer = first - line.pitch * dice.scale(0.04F, 0.7F);
    if (dice.chance(0.15F)) paint_paper_squares(dice, canvas, line.pitch);
    if (dice.chance(0.1F)) {
        const float from = dice.chance(0.5F) ? line.border : outer;
        const Tint tint = any_tint(dice) * 0.4F + surface.ground * 0.6F;
        canvas.paint(outline_of({from, line.middle - line.pitch / 2, 5, line.pitch}), tint);
    }
    if (dice.chance(0.06F)) wipe_ink(dice, canvas, surface.pen.ink * 0.5F + surface.ground * 0.5F, canvas.bounds());
    paint_grid_lines(dice, canvas, surface.pen, line, outer);
    if (dice.chance(0.5F)) paint_beyond(dice, canvas, outer - line.pitch * dice.scale(0.02F, 1.2F));
    std::vector<Piece> magnets;
    if (dice.chance(0.25F))
        magnets.push_back(any_plain_magnet(dice, {line.border + line.pitch / 2, line.middle}, line.pitch));
    if (dice.chance(line.boxes.empty() ? 0.5F : 0.04F)) {
        const float x = (line.boxes.empty() ? line.border : first) - line.pitch * dice.between(0.5F, 1.3F);
        const cv::Point2f centre(x, dice.between(0.2F, 0.8F));
        magnets.push_back(any_plain_magnet(dice, centre, line.pitch));
    }
    if (!magnets.empty()) paint_pieces(dice, canvas, magnets, any_viewpoint(dice));
}

Tint paint_tiles(Dice& dice, Canvas& canvas, const std::vector<cv::Rect2f>& boxes, float pitch) {
    const bool dark_ink = dice.chance(0.7F);
    const bool round = dice.chance(0.35F);
    const cv::Point2f shadow = dice.shift(0.05F * pitch);
    const float rim = dice.between(0.05F, 0.2F) * pitch;
    for (const cv::Rect2f& box : boxes) {
        const float tall = std::max(box.height / 2 + rim, 0.3F * pitch) * (round ? 1.1F : 1);
        const cv::Point2f along =
            unit({1, dice.around(0.08F)}) * std::max(tall, box.width * (round ? 0.62F : 0.5F) + rim / 2);
        const cv::Point2f across = unit(perpendicular(along)) * tall;
        const cv::Point2f middle = (box.tl() + box.br()) / 2 + dice.shift(rim / 3);
        const auto outline = round ? oval : oblong;
        canvas.paint(outline(middle + shadow, along, across), Tint::all(0), 0.4F);
        canvas.paint(outline(middle, along, across), dark_ink ? tint_within(dice, {0, 0, 0.55F}, {360, 1, 1})
                                                              : tint_within(dice, {0, 0.4F, 0.1F}, {360, 1, 0.8F}));
    }
    return Tint::all(dark_ink ? dice.scale(0.004F, 0.04F) : dice.between(0.7F, 0.95F));
}

}  // namespace notebar::train
