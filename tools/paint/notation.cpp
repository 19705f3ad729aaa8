#include "paint/notation.h"

#include <opencv2/imgproc.hpp>

#include "paint/cover.h"
#include "paint/lighting.h"
#include "paint/surround.h"

namespace notebar::paint {
namespace {

// In the order of Color, up to black.
constexpr std::array<float, 6> sign_hues{0, 27, 52, 130, 220, 285};

Surface surface_for(Dice& dice, Medium medium) {
    Surface surface = any_surface(dice, Layout::staff);
    while (medium == Medium::printed && surface.make != Make::paper && surface.make != Make::whiteboard)
        surface = any_surface(dice, Layout::staff);
    if (medium == Medium::printed || dice.chance(0.5F)) surface.pen.wobble = surface.pen.overshoot = 0;
    if (dice.chance(medium == Medium::cut_out ? 0.2F : 0.75F)) surface.pen.width = dice.between(0.05F, 0.16F);
    // Music is seldom written on lined paper.
    if (surface.make == Make::paper && dice.chance(0.85F)) surface.make = Make::whiteboard;
    return surface;
}

std::vector<Color> any_sign_colors(Dice& dice, Medium medium, bool dark_ground) {
    std::vector<Color> colors{dark_ground ? Color::white : Color::black};
    const auto any_color = [&] { return static_cast<Color>(dice.whole(0, sign_hues.size() - 1)); };
    if (medium != Medium::printed && dice.chance(0.25F)) colors[0] = dice.chance(0.6F) ? Color::blue : any_color();
    for (int more = dice.chance(medium == Medium::cut_out ? 0.45F : 0.12F) ? 5 : 0; more > 0; --more)
        colors.push_back(any_color());
    return colors;
}

Tint sign_tint(Dice& dice, Color color, Medium medium) {
    if (color == Color::white) return Tint::all(dice.between(0.6F, 0.95F));
    // A pencil is grey.
    if (color == Color::black)
        return tint_within(dice, {0, 0, 0.04F}, {360, 0.15F, medium == Medium::drawn ? 0.5F : 0.28F});
    const float hue = sign_hues.at(static_cast<std::size_t>(color));
    const bool light = color == Color::orange || color == Color::yellow;
    return tint_within(dice, {hue - 8, 0.65F, light ? 0.82F : 0.45F}, {hue + 8, 0.95F, light ? 0.95F : 0.85F});
}

// A line from the first staff's start to the second's, a brace, or both.
void join_staves(Dice& dice, const Canvas& canvas, const std::vector<Ruling>& staves, float width, Inking& inking) {
    const cv::Point2f top = staves[0].nodes.at(0, 0);
    const cv::Point2f bottom = staves[1].nodes.at(0, 4);
    const bool braced = dice.chance(0.6F);
    if (!braced || dice.chance(0.85F)) canvas.stroke(inking.rules, {top, bottom}, width * dice.scale(1, 2));
    const float depth = dice.between(0.9F, 1.6F);
    const float weight = dice.between(0.1F, 0.45F);
    for (const cv::Point2f end : braced ? Path{top, bottom} : Path()) {
        const cv::Point2f middle = (top + bottom) / 2;
        const auto at = [&](float along, float out) {
            return end + (middle - end) * along - cv::Point2f(0.2F + out * depth, 0);
        };
        canvas.stroke(inking.rules, curve_through({at(0, 0), at(0.2F, 0.6F), at(0.75F, 0.4F), at(1, 1)}), weight);
    }
    inking.labels.push_back({SignKind::joint, staves[0].nodes.at(0, 2) + cv::Point2f(0, joint_reach)});
    inking.labels.push_back({SignKind::joint, staves[1].nodes.at(0, 2) - cv::Point2f(0, joint_reach)});
}

// Returns where there are signs.
cv::Mat1b apply_inking(Dice& dice, Canvas& canvas, const Inking& inking, const Pen& pen, Medium medium,
                       const Viewpoint& view) {
    cv::Mat1b all = canvas.blank_mask();
    for (const auto& [color, mask] : inking.signs) all = cv::max(all, mask);
    const Color main = inking.signs.contains(Color::white) ? Color::white : Color::black;
    const Tint rule_ink = dice.chance(0.6F) ? pen.ink : sign_tint(dice, main, medium);
    canvas.apply(inking.rules, rule_ink, dice.between(0.75F, 1));
    if (medium == Medium::cut_out) {
        const cv::Point2f shift = view.shadow * (canvas.scale * dice.between(0.02F, 0.1F));
        cv::Mat1b shadow;
        cv::warpAffine(all, shadow, cv::Matx23f(1, 0, shift.x, 0, 1, shift.y), all.size());
        cv::GaussianBlur(shadow, shadow, {}, canvas.scale * dice.between(0.02F, 0.08F));
        canvas.apply(shadow, {}, view.shadow_depth);
    }
    const float grain = canvas.scale * dice.scale(0.08F, 0.6F);
    const float patchiness = medium == Medium::drawn ? dice.between(0, 0.18F) : dice.between(0, 0.04F);
    const cv::Mat1f cover = cv::max(1 - patchiness + patchiness * clouds(dice, all.size(), {grain, grain}), 0.4);
    for (const auto& [color, mask] : inking.signs) {
        cv::Mat1b inked;
        cv::multiply(mask - inking.knocked_out, cover, inked, 1, CV_8U);
        canvas.apply(inked, sign_tint(dice, color, medium));
    }
    return all;
}

}  // namespace

Notation any_notation(Dice& dice, int staves, int measures, bool advanced) {
    using enum Medium;
    Notation notation{.joined = staves == 2 && dice.chance(0.55F), .with_magnets = dice.chance(0.18F)};
    notation.style = any_sign_style(dice, dice.one_of({printed, printed, drawn, drawn, drawn, cut_out, cut_out}));
    TuneStyle style = any_tune_style(dice, notation.with_magnets && dice.chance(0.85F), advanced);
    for (int staff = 0; staff < staves; ++staff) {
        if (notation.joined) style.clef = staff == 0 ? SignKind::treble_clef : SignKind::bass_clef;
        notation.tunes.push_back(any_tune(dice, style, measures));
        style.shows_metre = style.shows_metre && notation.joined;
    }
    return notation;
}

NotatedBoard paint_notation(Dice& dice, const Notation& notation, const BoardOrder& order) {
    const Medium medium = notation.style.medium;
    const Surface surface = surface_for(dice, medium);
    const cv::Point2f margin{dice.scale(notation.joined ? 2 : 0.8F, 4), dice.between(3.2F, 5)};
    const cv::Point2f wall(order.surround, order.surround);
    const float pitch = 4 + dice.between(notation.joined ? 4.5F : 6, 9);
    std::vector<StaffPlan> plans;
    std::vector<Ruling> staves;
    cv::Rect2f area;
    for (const Tune& tune : notation.tunes) {
        if (notation.joined && !plans.empty()) {
            plans.push_back(plans.back());
        } else {
            plans.push_back(
                plan_staves(dice, notation.joined ? std::span(notation.tunes) : std::span(&tune, 1), notation.style));
        }
        Ruling staff = any_ruling(dice, {Layout::staff, {cvCeil(plans.back().length / 1.8F), 13}}, surface.pen);
        staff.uprights.back().at = plans.back().length;
        staves.push_back(staff.moved(wall + margin + cv::Point2f(0, pitch * static_cast<float>(staves.size()))));
        area |= staves.back().area();
    }
    const cv::Rect2f face(wall, area.br() + margin);
    area = {area.tl() - cv::Point2f(0, 2.5F), area.br() + cv::Point2f(0, 2.5F)};
    PaintedBoard board{.canvas = paint_surface(dice, surface, staves[0], cv::Size2f(face.br() + wall), order.scale),
                       .rulings = staves,
                       .area = area};
    Canvas& canvas = board.canvas;
    paint_under_lines(dice, order.look_alike, canvas, surface, staves[0]);
    if (medium != Medium::printed && dice.chance(0.12F)) wipe_ink(dice, canvas, surface.pen.ink, face);

    PieceBox box(dice, Layout::staff, surface);
    const EngravingOrder engraving{notation.style, any_sign_colors(dice, medium, surface.make == Make::chalkboard),
                                   &box,
                                   !notation.with_magnets             ? 0
                                   : notation.tunes[0].style.in_beats ? 1
                                                                      : 0.7F};
    Inking inking{.rules = canvas.blank_mask(), .knocked_out = canvas.blank_mask()};
    const bool opening_lines = dice.chance(0.3F);
    for (std::size_t i = 0; i < staves.size(); ++i) {
        draw_ruling(dice, canvas, staves[i], surface.pen);
        engrave(dice, canvas, staves[i], notation.tunes[i], plans[i], engraving, inking);
        if (opening_lines)
            canvas.stroke(inking.rules, {staves[i].nodes.at(0, 0), staves[i].nodes.at(0, 4)}, surface.pen.width);
    }
    if (notation.joined) join_staves(dice, canvas, staves, std::min(surface.pen.width, 0.16F), inking);
    if (dice.chance(0.15F)) scatter_specks(dice, canvas, surface.pen.ink, {dice.inside(area), cv::Size2f(8, 8)});
    canvas.apply(canvas.truth.writing, surface.pen.ink, dice.between(0.75F, 1));
    paint_surround(dice, canvas, face, order.supplies);
    if (dice.chance(0.25F)) lay_marker(dice, canvas, {dice.inside(face).x, face.br().y});

    const cv::Point2f lamp = dice.direction();
    const Viewpoint view{order.parallax, lamp * dice.scale(0.25F, 1.6F), dice.between(0.12F, 0.7F),
                         dice.between(0.1F, 0.7F)};
    const cv::Mat1b sign_ink = apply_inking(dice, canvas, inking, surface.pen, medium, view);
    board.pieces = inking.magnets;
    if (!board.pieces.empty()) paint_pieces(dice, canvas, board.pieces, view);
    board.picture = Lighting(dice, canvas, area).expose(canvas, {{}, canvas.light.size()});
    return {std::move(board), std::move(inking.labels), sign_ink};
}

}  // namespace notebar::paint
