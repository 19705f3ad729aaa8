#include "paint/piece_box.h"

#include <algorithm>

namespace notebar::paint {
namespace {

// The least and the most hue, saturation and value, in the order of Color.
const std::array<std::pair<cv::Vec3f, cv::Vec3f>, 9> dyes{{
    {{-16, 0.62F, 0.5F}, {7, 0.95F, 0.92F}},
    {{20, 0.7F, 0.8F}, {34, 0.97F, 0.98F}},
    {{46, 0.5F, 0.8F}, {60, 0.95F, 0.98F}},
    {{85, 0.45F, 0.25F}, {165, 0.92F, 0.8F}},
    {{192, 0.45F, 0.45F}, {232, 0.92F, 0.9F}},
    {{265, 0.45F, 0.42F}, {308, 0.85F, 0.8F}},
    {{0, 0, 0.04F}, {360, 0.2F, 0.24F}},
    {{0, 0, 0.86F}, {360, 0.05F, 0.98F}},
    {{180, 0, 0.46F}, {260, 0.08F, 0.7F}},
}};

Tint tint_of(Dice& dice, Color color) {
    // Ivory, shell and old plastic.
    if (color == Color::white && dice.chance(0.3F)) return tint_within(dice, {25, 0.05F, 0.82F}, {70, 0.24F, 0.97F});
    const auto& [low, high] = dyes.at(static_cast<std::size_t>(color));
    return tint_within(dice, low, high);
}

Piece any_magnet(Dice& dice, float diameter) {
    Piece piece{.diameter = diameter};
    piece.build = dice.one_of({Build::paper, Build::flat, Build::flat, Build::domed, Build::domed});
    if (diameter < 0.45F && dice.chance(0.5F)) piece.build = Build::pin;
    piece.height = piece.build == Build::paper ? dice.between(0, 0.02F) : dice.between(0.05F, 0.2F);
    if (piece.build == Build::pin) piece.height = dice.between(0.25F, 0.5F);
    if (piece.build != Build::pin && dice.chance(0.25F))
        piece.face = dice.one_of({Face::rings, Face::hub, Face::smiley, Face::picture, Face::metal, Face::metal});
    if (piece.build == Build::domed && dice.chance(0.2F)) piece.height = diameter * dice.between(0.2F, 0.4F);
    piece.shine = dice.chance(0.75F) ? dice.scale(0.08F, 1.5F) : 0;
    return piece;
}

// Letters, toys, bricks, caps, rings and sticky notes.
Piece any_household_thing(Dice& dice) {
    Piece piece{.diameter = dice.between(0.48F, 0.85F), .height = dice.between(0.07F, 0.2F), .shape = Shape::other};
    piece.shine = dice.scale(0.05F, 1);
    switch (dice.whole(0, 7)) {
        case 0:
        case 1:
            piece.form = Form::letter;
            piece.build = dice.one_of({Build::flat, Build::flat, Build::domed});
            break;
        case 2:
        case 3:
            piece.form = Form::toy;
            piece.build = dice.one_of({Build::flat, Build::domed, Build::domed});
            piece.face = dice.one_of({Face::plain, Face::hub, Face::hub, Face::picture, Face::smiley});
            // A pawn.
            if (dice.chance(0.12F))
                piece = {.diameter = dice.between(0.45F, 0.7F),
                         .height = dice.between(0.4F, 0.7F),
                         .build = Build::pin,
                         .shine = piece.shine};
            break;
        case 4:
            piece.form = Form::oblong;
            piece.face = Face::studs;
            piece.stretch = dice.one_of({1.F, 1.5F, 2.F});
            piece.diameter *= 0.9F / piece.stretch;
            piece.shape = piece.stretch == 1 ? Shape::square : Shape::other;
            piece.height = piece.diameter * 0.55F;
            break;
        case 5:
            piece.shape = Shape::circle;
            piece.face = dice.one_of({Face::hollow, Face::hollow, Face::written, Face::hub});
            piece.height = piece.diameter * dice.between(0.2F, 0.45F);
            if (dice.chance(0.25F)) piece = {.diameter = piece.diameter, .height = piece.height, .form = Form::ring};
            break;
        default:
            piece.form = Form::oblong;
            piece.build = Build::paper;
            piece.shape = Shape::square;
            piece.face = dice.chance(0.8F) ? Face::written : Face::plain;
            piece.height = dice.between(0, 0.06F);
    }
    return piece;
}

}  // namespace

PieceBox::PieceBox(Dice& dice, Layout layout, const Surface& surface)
    : dice_(dice),
      ground_(surface.ground),
      household_(dice.chance(layout == Layout::cells ? 0.3F : 0.08F)),
      stones_(surface.is_game_board() && dice.chance(0.75F)),
      strip_width_(dice.between(0.28F, 0.75F)) {
    const bool cells = layout == Layout::cells;
    // Within wide lines there is less room.
    const float largest = cells ? std::min(1.F, 1.08F - surface.pen.width) : 1.08F;
    make_ = household_ ? any_household_thing(dice)
                       : any_magnet(dice, dice.between(cells                     ? 0.3F
                                                       : layout == Layout::lines ? 0.42F
                                                                                 : 0.6F,
                                                       largest));
    mixed_ = !stones_ && dice.chance(0.2F);
    shaped_ = !stones_ && !household_ && make_.diameter > 0.45F && dice.chance(0.5F);
    if (shaped_) make_.diameter = std::min(make_.diameter, 0.8F);
    if (stones_) {
        make_ = {.diameter = cells ? dice.between(surface.make == Make::felt ? 0.75F : 0.55F, 0.97F)
                                   : dice.between(0.75F, 1.07F),
                 .height = dice.between(0.1F, 0.3F),
                 .build = dice.chance(cells ? 0.2F : 0.85F) ? Build::domed : Build::flat,
                 .face = dice.chance(cells ? 0.4F : 0.06F) ? dice.one_of({Face::rings, Face::rings, Face::written})
                                                           : Face::plain,
                 .shine = dice.scale(0.03F, 1.2F)};
    } else if (cells && dice.chance(0.06F)) {
        cell_filling_ = dice.between(0.72F, 0.93F);
    }
    std::vector<Color> colors;
    if (make_.form != Form::letter && dice.chance(stones_ ? 0.8F : 0.17F))
        colors = {Color::white, stones_ ? Color::black : dice.one_of({Color::white, Color::black, Color::gray})};
    const bool bright = household_ && dice.chance(0.85F);
    for (int i = colors.empty() ? dice.one_of({1, 2, 6, 12, 12}) : 0; i > 0; --i)
        colors.push_back(static_cast<Color>(dice.whole(0, bright ? 5 : 8)));
    for (const Color color : colors) colors_.emplace_back(color, tint_of(dice, color));
    odd_colors_ = dice.chance(0.1F);
    for (auto& [color, tint] : colors_)
        tint = odd_colors_ ? tint_within(dice, {0, 0.15F, 0.25F}, {dice.one_of({45.F, 360.F}), 0.8F, 0.95F}) : tint;
    // Glass and clear plastic.
    if (make_.height > 0.08F && dice.chance(0.04F)) make_.opacity = dice.between(0.3F, 0.6F);
}

void PieceBox::dye(Piece& piece) {
    std::tie(piece.color, piece.tint) = colors_[dice_.whole(0, static_cast<int>(colors_.size()) - 1)];
    piece.has_odd_color = odd_colors_ || piece.opacity < 1;
    piece.tint *= dice_.between(0.88F, 1.05F);
    // Paper of the board's own colour would not show at all.
    if (cv::norm(piece.tint - ground_) < 0.4 * cv::norm(ground_) && piece.height < 0.08F) {
        piece.build = Build::flat;
        piece.height = dice_.between(0.08F, 0.16F);
    }
}

Piece PieceBox::take(cv::Point2f centre, cv::Size2f room) {
    Piece piece = make_;
    if (mixed_) {
        piece = household_ ? any_household_thing(dice_)
                           : any_magnet(dice_, std::clamp(make_.diameter * dice_.between(0.75F, 1.15F), 0.3F, 1.F));
    }
    piece.turn =
        dice_.chance(0.5F) ? dice_.between(0, full_turn) : full_turn / 8 * static_cast<float>(dice_.whole(0, 7));
    if (piece.form == Form::letter || piece.form == Form::oblong)
        piece.turn = dice_.around(piece.diameter > 0.75F ? 0.12F : 0.4F);
    if (shaped_ && piece.build != Build::pin) {
        piece.shape = dice_.one_of({Shape::circle, Shape::square, Shape::square, Shape::triangle, Shape::diamond,
                                    Shape::diamond, Shape::other});
        if (piece.build == Build::domed) piece.build = Build::flat;
    }
    piece.diameter *= std::clamp(std::min(room.width, room.height) + 0.1F, 0.6F, 1.F);
    piece.diameter = std::max(piece.diameter, 0.3F);
    if (cell_filling_ > 0) {
        piece = {.diameter = room.height * cell_filling_,
                 .height = make_.height / 2,
                 .turn = dice_.around(0.25F * (0.93F - cell_filling_)),
                 .stretch = room.width / room.height,
                 .build = make_.build == Build::paper ? Build::paper : Build::flat,
                 .form = Form::oblong,
                 .shape = Shape::square};
    }
    piece.centre = centre;
    dye(piece);
    return piece;
}

Piece PieceBox::take_strip(const Path& middles) {
    const cv::Point2f step = (middles.back() - middles.front()) / static_cast<float>(middles.size() - 1);
    const cv::Point2f aside(0, dice_.around((0.9F - strip_width_) / 4));
    const cv::Point2f from = middles.front() + aside - step * dice_.between(0.1F, 0.42F);
    const cv::Point2f to = middles.back() + aside + step * dice_.between(0.1F, 0.42F);
    Piece piece{.centre = (from + to) / 2,
                .diameter = strip_width_,
                .height = std::min(make_.height, 0.12F),
                .turn = std::atan2(step.y, step.x),
                .stretch = length(to - from) / strip_width_,
                .build = make_.build == Build::paper ? Build::paper : Build::flat,
                .form = Form::oblong,
                .face = make_.face == Face::studs ? Face::studs : Face::plain,
                .shape = Shape::other};
    for (const cv::Point2f& middle : middles)
        piece.stops.emplace_back(middle.x, from.y + (middle.x - from.x) * step.y / step.x);
    dye(piece);
    return piece;
}

}  // namespace notebar::paint
