#include "paint/sign_pen.h"

#include <opencv2/imgproc.hpp>

#include "paint/alphabet.h"

namespace notebar::paint {
namespace {

// A pen's way through a sign, within the square from 0, 0 to 1, 1. None for those that hands seldom draw.
Contours pen_strokes(Dice& dice, Glyph glyph) {
    const bool other = dice.chance(0.4F);
    const Path open_ring = curve_through({{1, 0.2F}, {0.5F, 0}, {0, 0.5F}, {0.5F, 1}, {1, 0.8F}});
    switch (glyph) {
        case Glyph::treble_clef:
            return {curve_through({{0.5F, 0.7F},
                                   {other ? 0.45F : 0.35F, 0.62F},
                                   {0.6F, 0.5F},
                                   {1, 0.63F},
                                   {0.55F, 0.78F},
                                   {0, 0.6F},
                                   {0.4F, 0.36F},
                                   {0.78F, 0.14F},
                                   {0.6F, 0},
                                   {0.42F, 0.17F},
                                   {0.55F, 0.55F},
                                   {other ? 0.55F : 0.68F, 0.9F},
                                   {0.48F, 1},
                                   {other ? 0.44F : 0.22F, other ? 1 : 0.92F}})};
        case Glyph::bass_clef:
            return {curve_through({{0.12F, 0.3F}, {0.03F, 0.2F}, {0.35F, 0}, {0.72F, 0.25F}, {0.5F, 0.7F}, {0, 1}}),
                    oval({0.12F, 0.3F}, {other ? 0.01F : 0.05F, 0}, {0, other ? 0.01F : 0.04F}),
                    oval({0.95F, 0.17F}, {0.02F, 0}, {0, 0.015F}), oval({0.95F, 0.45F}, {0.02F, 0}, {0, 0.015F})};
        case Glyph::common_time:
            return {open_ring};
        case Glyph::sharp:
            return {{{0.35F, 0.03F}, {other ? 0.2F : 0.3F, 1}},
                    {{other ? 0.8F : 0.7F, 0}, {0.67F, 0.97F}},
                    {{0, 0.4F}, {1, other ? 0.38F : 0.28F}},
                    {{0, 0.7F}, {1, other ? 0.68F : 0.58F}}};
        case Glyph::flat:
            return {
                {{0.05F, 0}, {0.05F, 1}},
                curve_through({{0.05F, 0.65F}, {0.6F, 0.53F}, {1, 0.68F}, {other ? 0.7F : 0.5F, 0.9F}, {0.05F, 1}})};
        case Glyph::natural:
            return {{{0.05F, 0}, {0.05F, 0.7F}, {0.95F, 0.62F}}, {{0.05F, 0.38F}, {0.95F, 0.3F}, {0.95F, 1}}};
        case Glyph::quarter_rest:
            return {{{0.2F, 0}, {0.85F, 0.22F}, {0.25F, 0.43F}, {0.9F, 0.7F}},
                    other ? Path{{0.9F, 0.7F}, {0.2F, 0.82F}, {0.6F, 1}}
                          : curve_through({{0.9F, 0.7F}, {0.3F, 0.67F}, {0.1F, 0.8F}, {0.5F, 1}})};
        case Glyph::eighth_rest:
            return {curve_through({{0.1F, 0.08F}, {0.4F, 0.25F}, {1, 0}}),
                    {{1, 0}, {0.4F, 1}},
                    oval({0.15F, 0.12F}, {other ? 0.02F : 0.1F, 0}, {0, other ? 0.01F : 0.06F})};
        default:
            return {};
    }
}

}  // namespace

SignStyle any_sign_style(Dice& dice, Medium medium) {
    SignStyle style{medium, dice.whole(0, music_font_count - 1), dice.whole(0, text_font_count - 1)};
    style.head_tilt = dice.between(0.2F, 0.55F);
    style.beam = dice.between(0.35F, 0.55F);
    style.flag = dice.between(0.25F, 0.55F);
    if (medium == Medium::printed) {
        style.head = {dice.between(1.2F, 1.5F), dice.between(0.82F, 1.02F)};
        style.line = dice.between(0.06F, 0.16F);
        style.stem = dice.between(3, 3.7F);
        style.size = dice.between(0.92F, 1.06F);
    } else if (medium == Medium::cut_out) {
        const float width = dice.between(1.1F, 1.9F);
        style.head = {width, std::min(1.3F, width * dice.between(0.6F, 0.9F))};
        style.head_tilt = dice.between(0, 0.55F);
        style.line = dice.between(0.1F, 0.3F);
        style.stem = dice.between(2.5F, 4.2F);
        style.size = dice.between(0.7F, 1.25F);
        style.narrowness = dice.between(0.75F, 1.25F);
        style.flag *= 1.3F;
    } else {
        const float height = dice.between(0.55F, 1.1F);
        style.head = {height * dice.between(0.95F, 1.7F), height};
        style.head_tilt = dice.between(-0.15F, 0.7F);
        if (dice.chance(0.12F)) {
            // A practised hand's head is a short, heavy dash.
            style.head = {dice.between(0.9F, 1.3F), dice.between(0.4F, 0.6F)};
            style.head_tilt = dice.between(0.4F, 0.9F);
        }
        style.line = dice.scale(0.07F, 0.26F);
        style.stem = dice.between(1.6F, 3.8F);
        style.size = dice.between(0.65F, 1.2F);
        style.narrowness = dice.between(0.7F, 1.3F);
        style.shake = dice.between(0.03F, 0.14F);
        style.lean = dice.between(-0.08F, 0.15F);
        style.flag = dice.chance(0.75F) ? 0 : style.flag * 0.7F;
        style.beam = style.line * dice.between(1, 2.2F);
    }
    return style;
}

void SignPen::stroke(const Path& path, float width) {
    canvas_.stroke(mask_, path, style_.shake > 0 ? width * dice_.between(0.8F, 1.2F) : width);
}

void SignPen::fill(const Contours& contours) {
    // OpenCV's smoothed edges are bold, which would close a small sign's holes.
    constexpr int finer = 3;
    const cv::Rect2f bounds = bounds_of(contours);
    const cv::Rect area =
        cv::Rect(bounds.tl() * canvas_.scale - cv::Point2f(1, 1), bounds.br() * canvas_.scale + cv::Point2f(2, 2)) &
        cv::Rect({}, mask_.size());
    if (area.empty()) return;
    std::vector<std::vector<cv::Point>> polygons;
    for (const Path& contour : contours) {
        std::vector<cv::Point>& polygon = polygons.emplace_back();
        for (const cv::Point2f& point : contour)
            polygon.emplace_back((point * canvas_.scale - cv::Point2f(area.tl())) * finer);
    }
    cv::Mat1b part = cv::Mat1b::zeros(area.size() * finer);
    cv::fillPoly(part, polygons, 255);
    cv::resize(part, part, area.size(), 0, 0, cv::INTER_AREA);
    mask_(area) = cv::max(mask_(area), part);
}

void SignPen::line(cv::Point2f from, cv::Point2f to, float width) {
    const Path path{from + dice_.shift(style_.shake), (from + to) / 2 + dice_.shift(style_.shake * 0.7F),
                    to + dice_.shift(style_.shake)};
    stroke(curve_through(path), width);
}

void SignPen::dot(cv::Point2f centre) {
    const float radius = style_.shake > 0 ? dice_.between(0.11F, 0.22F) : std::max(0.19F, style_.line * 0.9F);
    fill({oval(centre + dice_.shift(style_.shake), {radius, 0}, {0, radius})});
}

void SignPen::drawn_head(const Path& rim, cv::Point2f centre, bool filled) {
    Path loop;
    const int start = dice_.whole(0, 7);
    for (int i = 0, count = dice_.one_of({8, 8, 8, 9, 10}); i <= count; ++i)
        loop.push_back(rim[(start + i) % 8 * 3] + dice_.shift(style_.shake * 0.6F));
    stroke(curve_through(loop), filled ? style_.line : std::min(style_.line, style_.head.height * 0.24F));
    if (!filled) return;
    if (dice_.chance(0.6F)) return fill({loop});
    // Coloured in, with gaps.
    Path hatch{centre};
    for (int i = 0; i < cvCeil(2 / style_.line); ++i)
        hatch.push_back(centre + (rim[(start * 3 + i * 11) % 24] - centre) * dice_.between(0.6F, 1));
    stroke(hatch, style_.line);
}

float SignPen::head(cv::Point2f centre, SignValue value) {
    const bool whole = value == SignValue::whole;
    const bool filled = value > SignValue::half;
    const bool drawn = style_.medium == Medium::drawn;
    cv::Size2f size = style_.head * (1 + dice_.around(style_.shake));
    if (whole) size.width *= dice_.between(1.05F, 1.3F);
    if (drawn && !filled) size = {std::max(size.width, 0.85F), std::max(size.height, 0.75F)};
    if (drawn) size -= cv::Size2f(style_.line, style_.line) * 0.6F;
    const float tilt = (whole && !drawn ? 0 : style_.head_tilt) + dice_.around(2 * style_.shake);
    const auto ellipse = [&](float angle, float width, float height) {
        const cv::Point2f along(std::cos(angle), -std::sin(angle));
        return oval(centre, along * (width / 2), perpendicular(along) * (height / 2));
    };
    Contours contours{ellipse(tilt, size.width, size.height)};
    if (drawn) {
        drawn_head(contours[0], centre, filled);
    } else if (whole && dice_.chance(0.5F)) {
        size.height = std::max(size.height, 1.F);
        glyph(Glyph::whole_note, {centre - cv::Point2f(size) / 2, size});
    } else {
        const bool upright_hole = whole && dice_.chance(0.5F);
        const cv::Size2f hole{dice_.between(0.6F, 0.85F), dice_.between(0.38F, 0.68F)};
        if (upright_hole) contours.push_back(ellipse(-1, size.height * 0.8F, size.height * hole.height));
        if (!filled && !upright_hole)
            contours.push_back(
                ellipse(tilt + dice_.between(0, 0.25F), size.width * hole.width, size.height * hole.height));
        fill(contours);
    }
    return std::hypot(size.width * std::cos(tilt), size.height * std::sin(tilt)) / 2;
}

void SignPen::flag(cv::Point2f tip, float inward) {
    const cv::Size2f reach{dice_.between(0.75F, 1.2F), std::min(style_.stem - 0.7F, dice_.between(1.7F, 2.9F))};
    const auto at = [&](float x, float y) { return tip + cv::Point2f(x * reach.width, y * reach.height * inward); };
    if (style_.flag == 0) {
        if (dice_.chance(0.5F)) return line(tip, at(0.9F, dice_.between(0.2F, 0.6F)), style_.line);
        return stroke(curve_through({tip, at(0.3F, 0.2F), at(0.85F, 0.42F), at(dice_.between(0.6F, 1.1F), 0.75F)}),
                      style_.line);
    }
    const float thick = 2.2F * style_.flag / reach.height;
    const float curl = dice_.between(0.55F, 0.95F);
    Path outline = curve_through({tip, at(0.3F, 0.2F), at(0.95F, 0.58F), at(curl, 1)});
    const Path inner = curve_through({at(curl, 1), at(0.72F, 0.5F + thick * 0.3F), at(0, thick)});
    outline.insert(outline.end(), inner.begin(), inner.end());
    fill({outline});
    stroke(outline, 0.05F);
}

void SignPen::beam(cv::Point2f from, cv::Point2f to) {
    if (style_.shake > 0) return line(from, to, style_.beam);
    const cv::Point2f half(0, style_.beam / 2);
    fill({{from - half, to - half, to + half, from + half}});
}

void SignPen::bow(cv::Point2f from, cv::Point2f to, float bulge) {
    for (const float more : {0.F, style_.shake > 0 ? 0 : 0.1F}) {
        const cv::Point2f out(0, bulge + more);
        stroke(curve_through({from, (from * 3 + to) / 4 + out * 0.75F, (from + to) / 2 + out,
                              (from + to * 3) / 4 + out * 0.75F, to}),
               std::min(style_.line, 0.15F));
    }
}

Contours SignPen::placed(Contours shape, const cv::Rect2f& box) {
    const float bend = style_.shake * 1.3F + 0.02F;
    const cv::Vec4f waves{dice_.between(0, full_turn), dice_.between(0, full_turn), dice_.around(bend),
                          dice_.around(bend)};
    const float lean = style_.lean + dice_.around(style_.medium == Medium::printed ? 0.01F : 0.08F);
    for (Path& path : shape) {
        for (cv::Point2f& point : path) {
            point = box.tl() + cv::Point2f(point.x * box.width + (0.5F - point.y) * box.height * lean +
                                               waves[2] * std::sin(7 * point.y + waves[0]),
                                           point.y * box.height + waves[3] * std::sin(5 * point.x + waves[1]));
        }
    }
    return shape;
}

void SignPen::glyph(Glyph glyph, const cv::Rect2f& box) {
    const bool is_clef = glyph <= Glyph::alto_clef;
    // Many a clef is printed on the board or the paper that a hand then writes on.
    Contours strokes = dice_.chance(style_.medium != Medium::drawn ? 0.03F
                                    : is_clef                      ? 0.65F
                                                                   : 0.9F)
                           ? pen_strokes(dice_, glyph)
                           : Contours();
    if (strokes.empty()) {
        const Contours contours = placed(glyph_contours(style_.music_font, glyph), box);
        fill(contours);
        const float boldness = style_.medium == Medium::cut_out ? dice_.between(-0.1F, 0.14F) : 0;
        for (const Path& contour : boldness > 0 ? contours : Contours()) stroke(contour, boldness);
        return;
    }
    for (const Path& path : strokes) {
        const cv::Point2f slip = dice_.shift(style_.shake * 0.6F);
        stroke(placed({path}, box + slip)[0], is_clef ? style_.line : std::min(style_.line, 0.2F));
    }
}

void SignPen::digit(int digit, const cv::Rect2f& box) {
    if (style_.medium != Medium::drawn) return fill(placed(digit_contours(style_.text_font, digit), box));
    const Handwriting hand = any_handwriting(dice_);
    Contours strokes = strokes_of(dice_, hand, std::to_string(digit));
    const cv::Rect2f bounds = bounds_of(strokes);
    for (Path& path : strokes) {
        for (cv::Point2f& point : path)
            point = {(point.x - bounds.x) / std::max(bounds.width, 0.5F), (point.y - bounds.y) / bounds.height};
    }
    for (const Path& path : placed(strokes, box)) stroke(path, style_.line);
}

void SignPen::block(const cv::Rect2f& box) {
    Path corners = outline_of(box);
    for (cv::Point2f& corner : corners) corner += dice_.shift(style_.shake * 0.6F);
    fill({corners});
}

}  // namespace notebar::paint
