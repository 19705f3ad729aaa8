#include "paint/look_alikes.h"

namespace notebar::paint {
namespace {

Path rounded_square(cv::Point2f middle, cv::Point2f half, float corner) {
    Path path;
    for (const cv::Point2f& way : oval({}, {1, 0}, {0, 1})) {
        const cv::Point2f side(way.x > 0 ? 1 : -1, way.y > 0 ? 1 : -1);
        path.push_back(middle + cv::Point2f(side.x * (half.x - corner), side.y * (half.y - corner)) + way * corner);
    }
    return path;
}

void paint_hollows(Dice& dice, Canvas& canvas, const Surface& surface, const Ruling& ruling) {
    const float inset = dice.between(0.03F, 0.14F);
    const float corner = dice.between(0.02F, 0.22F);
    const cv::Point2f light = dice.direction(dice.between(0.015F, 0.06F));
    const float wall = dice.between(0.15F, 0.75F);
    const float gleam = dice.between(0, 0.3F);
    const Tint floor = dice.chance(0.85F) ? surface.ground * dice.between(0.6F, 1.2F) : any_tint(dice);
    for (int i = 0; i < ruling.field.area(); ++i) {
        const Path cell = ruling.outline(
            {ruling.field.tl() + cv::Point(i % ruling.field.width, i / ruling.field.width), cv::Size(1, 1)});
        const cv::Point2f middle = (cell[0] + cell[2]) / 2;
        const cv::Point2f half = (cell[2] - cell[0]) / 2 - cv::Point2f(inset, inset);
        canvas.paint(rounded_square(middle - light, half, corner), Tint::all(0.8F), gleam * dice.between(0.5F, 1));
        canvas.paint(rounded_square(middle + light, half, corner), {}, wall);
        canvas.paint(rounded_square(middle, half - cv::Point2f(0.03F, 0.03F), corner),
                     floor * dice.between(0.93F, 1.07F));
    }
}

void paint_strong_squares(Dice& dice, Canvas& canvas, const Surface& surface, const Ruling& ruling) {
    const bool in_step = dice.chance(0.6F);
    const float pitch = in_step ? 1 / static_cast<float>(dice.whole(2, 5)) : dice.between(0.2F, 0.55F);
    const cv::Point2f origin = ruling.area().tl() + dice.shift(in_step ? 0 : 0.5F);
    const float width = surface.pen.width * dice.between(0.6F, 1.1F);
    cv::Mat1b mask = canvas.blank_mask();
    const cv::Point2f far = canvas.bounds().br();
    const int count = cvCeil(length(far) / pitch);
    for (int i = -count; i < count; ++i) {
        const cv::Point2f at = origin + cv::Point2f(pitch, pitch) * i;
        canvas.stroke(mask, {{at.x, 0}, {at.x, far.y}}, width);
        canvas.stroke(mask, {{0, at.y}, {far.x, at.y}}, width);
    }
    const float opacity = surface.pen.opacity * dice.between(0.25F, 0.65F);
    canvas.apply(mask, dice.chance(0.5F) ? tint_within(dice, {205, 0.2F, 0.45F}, {235, 0.55F, 0.7F}) : surface.pen.ink,
                 opacity);
}

void paint_holes(Dice& dice, Canvas& canvas, const Ruling& ruling) {
    const bool staff = ruling.layout == Layout::staff;
    const float across = staff ? dice.between(0.15F, 0.45F) : dice.between(0.08F, 0.18F);
    const cv::Point2f slot(0, staff && dice.chance(0.5F) ? dice.between(0.05F, 0.15F) : 0);
    const cv::Point2f pitch =
        staff ? cv::Point2f{dice.between(0.9F, 2), dice.one_of({1.F, 1.F, dice.between(0.8F, 1.5F)})}
              : cv::Point2f(1, 1) * dice.between(0.4F, 1.3F);
    const cv::Point2f first = dice.shift(1);
    const cv::Size count(cvCeil(canvas.bounds().width / pitch.x) + 1, cvCeil(canvas.bounds().height / pitch.y) + 1);
    cv::Mat1b mask = canvas.blank_mask();
    for (int i = 0; i < count.area(); ++i) {
        const cv::Point2f place = point_at(i % count.width, i / count.width);
        const cv::Point2f hole = first + cv::Point2f(place.x * pitch.x, place.y * pitch.y);
        canvas.stroke(mask, {hole - slot, hole + slot}, across);
    }
    canvas.apply(mask, {}, dice.between(0.6F, 1));
}

// Some of them, or all. The others stay as they are.
void replace_pieces(Dice& dice, std::vector<Piece>& pieces, const Piece& make, float share) {
    for (Piece& piece : pieces) {
        if (piece.build == Build::drawn || !piece.stops.empty() || !dice.chance(share)) continue;
        const cv::Point2f centre = piece.centre;
        piece = make;
        piece.centre = centre;
    }
}

// Tiles that fit the hollows, some of the tray's own colour.
void fit_tiles(Dice& dice, const Surface& surface, std::vector<Piece>& pieces) {
    Piece tile{.diameter = dice.between(0.68F, 0.86F),
               .height = dice.between(0.06F, 0.14F),
               .form = Form::oblong,
               .shape = Shape::square};
    for (Piece& piece : pieces) {
        const bool is_blank = dice.chance(0.3F);
        tile.centre = piece.centre;
        tile.face = dice.chance(is_blank ? 0.3F : 0.7F) ? Face::written : Face::plain;
        tile.tint = is_blank ? surface.ground * dice.between(1, 1.3F) : piece.tint;
        tile.color = piece.color;
        tile.has_odd_color = is_blank || piece.has_odd_color;
        piece = tile;
    }
}

}  // namespace

void suit_surface(Dice& dice, LookAlike kind, Surface& surface) {
    if (kind == LookAlike::none) return;
    const Pen marker{.ink = Tint::all(dice.between(0.01F, 0.08F)),
                     .width = dice.scale(0.025F, 0.14F),
                     .wobble = dice.scale(0.015F, 0.08F),
                     .overshoot = 0.15F};
    const Tint white = tint_within(dice, {0, 0, 0.8F}, {60, 0.1F, 0.95F});
    if ((kind == LookAlike::pale_magnets || kind == LookAlike::dark_rings) && surface.make > Make::paper)
        surface = {Make::whiteboard, white, 0.005F, {0.6F, 0.6F}, marker};
    if (kind == LookAlike::hollows) {
        const Tint ground =
            dice.one_of({tint_within(dice, {110, 0.7F, 0.3F}, {150, 1, 0.6F}), any_tint(dice), white * 0.8F});
        surface = {
            Make::moulded,
            ground,
            dice.between(0, 0.06F),
            {0.3F, 0.3F},
            {.ink = ground * dice.between(0.8F, ground[1] > 0.4F ? 1.15F : 1.8F), .width = 0.04F, .relief = 0.1F}};
    }
    if (kind == LookAlike::dark_magnets) {
        const Tint dark = tint_within(dice, {0, 0, 0.06F}, {360, 0.2F, 0.25F});
        surface =
            dice.chance(0.6F)
                ? Surface{Make::chequered, white * dice.between(0.25F, 1), 0.01F, {0.4F, 0.4F}, {dark, 0.02F}, dark}
                : Surface{Make::chalkboard, dark, dice.between(0.01F, 0.08F), {0.6F, 0.6F}, marker, dark};
        if (surface.make == Make::chalkboard) surface.pen.ink = white;
    }
    if (kind == LookAlike::pencil) {
        surface = {Make::whiteboard, white, dice.between(0, 0.04F), {0.4F, 0.4F}, marker};
        surface.pen = {marker.ink, dice.scale(0.014F, 0.04F), dice.between(0.25F, 1), marker.wobble / 2, 0.1F};
    }
}

void paint_under_lines(Dice& dice, LookAlike kind, Canvas& canvas, const Surface& surface, const Ruling& ruling) {
    if (kind == LookAlike::hollows) paint_hollows(dice, canvas, surface, ruling);
    if (kind == LookAlike::pencil) paint_strong_squares(dice, canvas, surface, ruling);
    if (kind == LookAlike::pegboard) paint_holes(dice, canvas, ruling);
    for (int i = kind == LookAlike::low_sun ? 2 : 0; i > 0; --i)
        scatter_specks(dice, canvas, surface.pen.ink, ruling.area());
}

void suit_pieces(Dice& dice, LookAlike kind, const Surface& surface, std::vector<Piece>& pieces, Viewpoint& view) {
    if (kind == LookAlike::low_sun)
        view = {view.parallax, dice.direction(dice.between(1.3F, 3.5F)), dice.between(0.55F, 0.88F),
                dice.between(0.1F, 0.5F)};
    if (kind == LookAlike::hollows && dice.chance(0.5F)) fit_tiles(dice, surface, pieces);
    if (kind == LookAlike::dark_magnets) {
        const Piece dark{.diameter = dice.between(0.5F, 0.92F),
                         .height = dice.between(0.08F, 0.25F),
                         .build = dice.one_of({Build::flat, Build::flat, Build::domed}),
                         .face = dice.one_of({Face::plain, Face::plain, Face::rings}),
                         .tint = surface.dark_squares.value_or(Tint()) * dice.scale(0.6F, 2.4F),
                         .shine = dice.scale(0.01F, 0.3F)};
        replace_pieces(dice, pieces, dark, 0.7F);
    }
    if (kind != LookAlike::pale_magnets && kind != LookAlike::dark_rings) return;
    Piece make{.diameter = dice.between(0.42F, 0.8F),
               .height = dice.between(0.05F, 0.16F),
               .build = dice.one_of({Build::flat, Build::domed})};
    if (kind == LookAlike::pale_magnets) {
        make.color = Color::white;
        make.tint = surface.ground * dice.between(0.92F, 1.22F);
        make.shine = dice.scale(0.02F, 0.5F);
        view = {view.parallax, dice.direction(dice.between(0.2F, 0.8F)), dice.between(0.15F, 0.5F),
                dice.between(0.1F, 0.5F)};
    } else {
        make = {.diameter = dice.between(0.42F, 0.8F),
                .height = dice.between(0.06F, 0.22F),
                .form = dice.one_of({Form::ring, Form::plain})};
        make.face = Face::inlaid;
        make.tint = Tint::all(dice.between(0.005F, 0.04F));
        make.has_odd_color = make.form == Form::plain;
    }
    replace_pieces(dice, pieces, make, 0.9F);
}

}  // namespace notebar::paint
