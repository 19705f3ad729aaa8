#include "paint/surface.h"

#include <opencv2/imgproc.hpp>

namespace notebar::paint {
namespace {

Pen any_dark_pen(Dice& dice) {
    Pen pen{.ink = tint_within(dice, {0, 0, 0.05F}, {360, 0.2F, 0.35F}), .width = dice.scale(0.016F, 0.08F)};
    if (dice.chance(0.3F)) {
        const float hue = dice.one_of({228.F, 228.F, 228.F, 0.F, 140.F, dice.between(0, 360)});
        pen.ink = tint_within(dice, {hue - 8, 0.6F, 0.4F}, {hue + 8, 0.9F, 0.75F});
    }
    if (dice.chance(0.14F)) pen.width = dice.scale(0.08F, 0.22F);
    if (dice.chance(0.2F)) pen.opacity = dice.between(0.35F, 0.9F);
    return pen;
}

Make any_make(Dice& dice, Layout layout) {
    if (layout == Layout::lines && dice.chance(0.65F)) return Make::wood;
    if (layout == Layout::cells && dice.chance(0.26F))
        return dice.one_of({Make::wood, Make::felt, Make::felt, Make::moulded, Make::chequered, Make::chequered});
    if (dice.chance(0.7F)) return dice.one_of({Make::whiteboard, Make::paper});
    return dice.one_of({Make::chalkboard, Make::steel, Make::card});
}

void make_game_board(Dice& dice, Surface& surface) {
    Pen& pen = surface.pen;
    pen.width = dice.scale(0.022F, 0.07F);
    if (surface.make == Make::wood) {
        surface.ground = dice.chance(0.7F) ? tint_within(dice, {26, 0.18F, 0.68F}, {50, 0.75F, 0.94F})
                                           : tint_within(dice, {14, 0.45F, 0.4F}, {34, 0.9F, 0.8F});
        surface.mottling = dice.between(0.01F, 0.1F);
        surface.grain = {dice.scale(0.06F, 0.8F), 5};
        pen.ink = Tint(0.01F, 0.02F, 0.03F) * dice.between(0.3F, 2);
    } else if (surface.make == Make::felt) {
        surface.ground = tint_within(dice, {105, 0.6F, 0.22F}, {170, 0.98F, 0.68F});
        surface.grain = {0.06F, 0.06F};
        pen.ink = Tint::all(dice.between(0.001F, 0.012F));
        pen.opacity = dice.between(0.6F, 1);
    } else if (surface.make == Make::moulded) {
        surface.ground = dice.chance(0.4F) ? tint_within(dice, {105, 0.7F, 0.35F}, {150, 1, 0.6F})
                                           : any_tint(dice) * 0.9F + Tint::all(0.04F);
        pen = {.ink = surface.ground * dice.between(0.7F, 1.3F),
               .width = dice.scale(0.05F, 0.25F),
               .relief = dice.between(0.35F, 0.8F)};
        if (dice.chance(0.3F)) pen.ink = surface.ground[1] > 0.3F ? surface.ground * 0.2F : Tint::all(0.75F);
    } else {
        surface.ground = tint_within(dice, {10, 0, 0.65F}, {55, dice.chance(0.4F) ? 0.1F : 0.7F, 0.95F});
        if (dice.chance(0.12F)) surface.ground = tint_within(dice, {-10, 0.7F, 0.7F}, {10, 0.9F, 0.9F});
        surface.mottling = dice.between(0, 0.09F);
        surface.grain = {dice.scale(0.06F, 0.5F), dice.scale(0.2F, 2)};
        if (dice.chance(0.3F)) pen.ink = any_tint(dice);
    }
}

// Squares or lines, either in step with the grid, as when a pen follows them, or not.
void print_paper_ruling(Dice& dice, Canvas& canvas, const Surface& surface, const Ruling& ruling) {
    const bool squared = ruling.layout != Layout::staff && dice.chance(0.65F);
    const float pitch = dice.chance(0.5F) ? 1 / static_cast<float>(dice.whole(2, 5)) : dice.scale(0.14F, 0.7F);
    const Pen& pen = surface.pen;
    const float width = std::min(pitch * 0.12F, pen.width * dice.between(0.35F, 0.9F));
    const cv::Point2f along = dice.chance(0.7F) ? cv::Point2f(1, 0) : unit({1, dice.around(0.08F)});
    const cv::Point2f origin = ruling.area().tl() + dice.shift(dice.chance(0.6F) ? 0 : 1);
    const float reach = length(canvas.bounds().br());
    const int heavy = dice.one_of({5, 10, 1000, 1000, 1000});
    cv::Mat1b mask = canvas.blank_mask();
    for (int i = -cvCeil(reach / pitch); i < cvCeil(reach / pitch); ++i) {
        for (const cv::Point2f way : squared ? Path{along, perpendicular(along)} : Path{along}) {
            const cv::Point2f middle = origin + perpendicular(way) * (pitch * static_cast<float>(i));
            canvas.stroke(mask, {middle - way * reach, middle + way * reach}, width, i % heavy == 1 ? 255 : 170);
        }
    }
    const Tint ink = dice.chance(0.7F) ? tint_within(dice, {190, 0, 0.3F}, {240, 0.6F, 0.6F}) : any_tint(dice) * 0.5F;
    canvas.apply(mask, ink, pen.opacity * dice.between(0.2F, 0.7F));
}

void paint_knots(Dice& dice, Canvas& canvas, const Surface& surface) {
    cv::Mat1b mask = canvas.blank_mask();
    for (int knots = dice.whole(1, 1 + cvRound(canvas.bounds().area() / 30)); knots > 0; --knots) {
        const cv::Point2f centre = dice.inside(canvas.bounds());
        const cv::Point2f along(0, dice.scale(0.12F, 0.6F));
        const cv::Point2f across = perpendicular(along) * dice.between(0.3F, 0.9F);
        canvas.fill(mask, oval(centre, along * 0.6F, across * 0.6F));
        for (const float ring : {1.F, 1.6F, 2.4F})
            canvas.stroke(mask, oval(centre, along * ring * ring, across * ring), 0.05F, dice.whole(40, 150));
    }
    cv::GaussianBlur(mask, mask, {}, canvas.scale * dice.between(0.03F, 0.09F));
    canvas.apply(mask, surface.ground.mul({0.2F, 0.25F, 0.35F}), dice.between(0.3F, 0.8F));
}

}  // namespace

Surface any_surface(Dice& dice, Layout layout) {
    Surface surface{.make = any_make(dice, layout),
                    .ground = tint_within(dice, {0, 0, 0.85F}, {60, 0.1F, 0.97F}),
                    .mottling = dice.between(0, 0.02F),
                    .grain = {0.6F, 0.6F},
                    .pen = any_dark_pen(dice)};
    Pen& pen = surface.pen;
    const Tint white = surface.ground;
    if (surface.is_game_board()) {
        make_game_board(dice, surface);
        return surface;
    }
    if (surface.make == Make::chalkboard) {
        surface.ground = tint_within(dice, {120, 0, 0.12F}, {230, 0.45F, 0.38F});
        surface.mottling = dice.between(0.03F, 0.22F);
        pen.ink = dice.chance(0.8F) ? white : tint_within(dice, {0, 0.2F, 0.8F}, {360, 0.6F, 1});
    } else if (surface.make == Make::steel) {
        surface.ground = tint_within(dice, {0, 0, 0.5F}, {360, 0.12F, 0.72F});
        surface.mottling = dice.between(0.02F, 0.12F);
        pen = {.ink = dice.chance(0.5F) ? white : Tint::all(0.02F), .width = dice.scale(0.035F, 0.2F)};
    } else if (surface.make == Make::card) {
        surface.ground = dice.chance(0.35F) ? tint_within(dice, {22, 0.3F, 0.58F}, {38, 0.55F, 0.8F})
                                            : tint_within(dice, {0, 0.08F, 0.7F}, {360, 0.5F, 0.95F});
        // Up to cork.
        surface.mottling = dice.scale(0.005F, 0.2F);
        surface.grain = {dice.scale(0.05F, 0.3F), dice.scale(0.05F, 3)};
    }
    if (dice.chance(surface.make == Make::paper ? 0.5F : 0.72F)) {
        pen.wobble = dice.scale(0.015F, 0.15F);
        pen.overshoot = dice.between(0.03F, 0.32F);
    }
    if (layout == Layout::cells && dice.chance(0.04F)) {
        // Wide tape.
        pen = {.ink = pen.ink, .width = dice.between(0.2F, 0.4F), .wobble = pen.wobble / 2};
    }
    return surface;
}

Canvas paint_surface(Dice& dice, const Surface& surface, const Ruling& ruling, cv::Size2f size, float scale) {
    Canvas canvas(size, scale, surface.ground);
    const cv::Size2f grain = dice.chance(0.5F) ? surface.grain : cv::Size2f(surface.grain.height, surface.grain.width);
    shade(canvas.light, 1 + surface.mottling * clouds(dice, canvas.light.size(), grain * scale));
    if (surface.make == Make::wood && dice.chance(0.3F)) paint_knots(dice, canvas, surface);
    if (surface.make == Make::paper && dice.chance(surface.pen.wobble > 0 ? 0.65F : 0.1F))
        print_paper_ruling(dice, canvas, surface, ruling);
    for (int folds = surface.make == Make::paper && dice.chance(0.15F) ? dice.whole(1, 3) : 0; folds > 0; --folds) {
        const cv::Point2f skew = dice.shift(0.15F);
        const cv::Point2f along = unit(dice.one_of({cv::Point2f(1, 0), cv::Point2f(0, 1)}) + skew);
        const float shadow = dice.between(0.05F, 0.25F);
        canvas.paint(oblong(dice.inside(canvas.bounds()) + along * 50, along * 50, perpendicular(along) * 50), {},
                     shadow);
    }
    return canvas;
}

bool tint_cells(Dice& dice, Canvas& canvas, const Surface& surface, const Ruling& ruling) {
    const cv::Rect& field = ruling.field;
    if (surface.make == Make::chequered) {
        const Tint dark = tint_within(dice, {0, 0, 0.08F}, {360, 0.8F, dice.chance(0.6F) ? 0.3F : 0.55F});
        cv::Mat1b mask = canvas.blank_mask();
        for (int i = 0, odd = dice.whole(0, 1); i < field.area(); ++i) {
            const cv::Point cell(i % field.width, i / field.width);
            if ((cell.x + cell.y) % 2 == odd) canvas.fill(mask, ruling.outline({cell, cv::Size(1, 1)}));
        }
        canvas.apply(mask, surface.dark_squares.value_or(dark), dice.between(0.88F, 1));
        return true;
    }
    if (ruling.layout != Layout::cells || surface.is_game_board() || surface.make == Make::chalkboard) return false;
    if (dice.chance(0.1F)) {
        const float opacity = dice.between(0.35F, 1);
        const float turn = dice.chance(0.6F) ? dice.between(25, 55) : 137;
        const int left = dice.chance(0.5F) ? 0 : field.x;
        float hue = dice.between(0, 360);
        for (int y = field.y; y < field.br().y; ++y, hue += turn) {
            canvas.paint(ruling.outline({left, y, field.br().x - left, 1}),
                         tint_within(dice, {hue, 0.3F, 0.75F}, {hue + 10, 0.7F, 0.98F}), opacity);
        }
    }
    if (dice.chance(0.1F)) {
        const bool columns = dice.chance(0.7F);
        const int band = dice.one_of({1, 1, 2, 4});
        const Tint tint = dice.chance(0.5F) ? Tint() : any_tint(dice);
        const float opacity = dice.between(0.12F, 0.5F);
        for (int i = dice.whole(0, 1) * band; i < (columns ? field.width : field.height); i += 2 * band) {
            const cv::Rect cells = columns ? cv::Rect(i, 0, band, field.height) : cv::Rect(0, i, field.width, band);
            canvas.paint(ruling.outline((cells + field.tl()) & field), tint, opacity);
        }
    }
    return false;
}

void print_game_signs(Dice& dice, Canvas& canvas, const Pen& pen, const Ruling& ruling) {
    cv::Mat1b mask = canvas.blank_mask();
    const float dot = dice.between(0.12F, 0.36F);
    const int period = dice.whole(3, 6);
    for (int x = dice.whole(1, 3); dice.chance(0.85F) && x < ruling.field.width; x += period) {
        for (int y = 2; y < ruling.field.height; y += period) canvas.stroke(mask, Path(2, ruling.nodes.at(x, y)), dot);
    }
    const cv::Rect2f area = ruling.area();
    if (dice.chance(0.2F)) {
        const cv::Point2f out = cv::Point2f(1, 1) * dice.between(0.08F, 0.3F);
        Path border = outline_of({area.tl() - out, area.br() + out});
        border.push_back(border.front());
        canvas.stroke(mask, border, pen.width * dice.between(1, 3));
    }
    if (dice.chance(0.15F)) {
        const float x = area.x + area.width / 2 + dice.around(0.08F);
        canvas.stroke(mask, {{x, 0}, {x, canvas.bounds().height}}, dice.between(0.03F, 0.1F));
    }
    canvas.apply(mask, pen.ink, pen.opacity);
}

}  // namespace notebar::paint
