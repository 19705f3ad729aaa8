// The grid network sees a board twice: as the photo shows it, at some scale, and then straightened.
#include <opencv2/imgproc.hpp>

#include "paint/notation.h"
#include "photo/warp/grid_scale.h"
#include "train/samples.h"
#include "train/supplies.h"
#include "train/view.h"

namespace notebar::train {
namespace {

using namespace paint;

constexpr int grid_side = 144;
enum GridMap { crossing, centre, field, crossed, gap, staff, staff_line, writing, grid_map_count };

cv::Matx22f turn_by(float angle) {
    return {std::cos(angle), -std::sin(angle), std::sin(angle), std::cos(angle)};
}

cv::Size2f mean_cell(const Ruling& ruling) {
    if (ruling.layout == Layout::staff) return {1, 1};
    const cv::Point2f span =
        ruling.nodes.at(ruling.field.br().x, ruling.field.br().y) - ruling.nodes.at(ruling.field.x, ruling.field.y);
    return {span.x / static_cast<float>(ruling.field.width), span.y / static_cast<float>(ruling.field.height)};
}

void mark_staff(const View& view, const Ruling& ruling, float space, std::vector<cv::Mat1b>& masks) {
    std::vector<Path> lines;
    const cv::Rect2f area = ruling.area();
    for (const RuledLine& level : ruling.levels) {
        Path& line = lines.emplace_back();
        for (int piece = 0, pieces = cvCeil(2 * area.width); piece <= pieces; ++piece) {
            const float x = area.x + area.width * static_cast<float>(piece) / static_cast<float>(pieces);
            line.emplace_back(x, level.across(x));
        }
        view.stroke(masks[staff_line], line, space * 0.16F);
    }
    lines.front().insert(lines.front().end(), lines.back().rbegin(), lines.back().rend());
    view.fill(masks[staff], lines.front());
}

void mark_grid(const View& view, const Ruling& ruling, float cell, std::vector<cv::Mat1b>& masks) {
    const float deviation = std::max(1.7F, 0.13F * cell);
    view.fill(masks[field], ruling.outline(ruling.field));
    view.fill(masks[crossed], ruling.outline(ruling.crossed));
    for (int y = 0; y < ruling.nodes.height(); ++y) {
        for (int x = 0; x < ruling.nodes.width(); ++x) {
            if (ruling.uprights[x].drawn && ruling.levels[y].drawn)
                view.glow(masks[crossing], ruling.nodes.at(x, y), deviation);
            if (x > 0 && y > 0)
                view.glow(masks[centre], ruling.nodes.position(point_at(x, y) - cv::Point2f(0.5F, 0.5F)), deviation);
        }
    }
}

// The picture ends where the canvas does, and now and then in the middle of the board.
cv::Mat1b shown_part(Dice& dice, const View& view, const PaintedBoard& board) {
    cv::Mat1b shown = view.blank();
    const cv::Rect2f canvas = board.canvas.bounds();
    view.fill(shown, outline_of(canvas));
    if (dice.chance(0.2F)) {
        const float side = full_turn / 4 * static_cast<float>(dice.whole(0, 3));
        const cv::Point2f out = turn_by(side + dice.around(0.25F)) * cv::Point2f(1, 0);
        const cv::Rect2f& area = board.area;
        const float border = std::abs(out.x) * area.width / 2 + std::abs(out.y) * area.height / 2;
        const cv::Point2f edge = (area.tl() + area.br()) / 2 + out * (border + dice.between(-1.6F, 0.7F));
        Path beyond = oblong(edge + out * 4, out * 4, perpendicular(out) * 10);
        cv::Mat1b cut = view.blank();
        view.fill(cut, beyond);
        shown.setTo(0, cut);
    }
    return shown;
}

void add_grid_view(Dice& dice, const PaintedBoard& board, bool ruled, SampleFile& file) {
    const bool is_staff = !board.rulings.empty() && board.rulings[0].layout == Layout::staff;
    const cv::Size2f pitch = board.rulings.empty() ? cv::Size2f(1, dice.scale(1, 1.4F)) : mean_cell(board.rulings[0]);
    const bool straightened = dice.chance(0.42F);
    // At other scales it must keep quiet, and not take a paper's squares or a texture for the grid.
    const bool out_of_range = !straightened && dice.chance(0.13F);
    float cell = dice.scale(least_seen_cell * (is_staff ? 0.8F : 1), most_seen_cell);
    if (out_of_range)
        cell = dice.chance(0.7F) ? most_seen_cell * dice.scale(1.8F, 4) : least_seen_cell * dice.between(0.35F, 0.55F);
    if (straightened) cell = (is_staff ? straight_space : straight_cell) * dice.scale(0.85F, 1.18F);

    cv::Matx22f linear;
    cv::Point2f recession;
    if (straightened) {
        linear = cv::Matx22f{dice.scale(0.88F, 1.14F) / pitch.width, dice.around(is_staff ? 0.25F : 0.06F),
                             dice.around(0.05F), 1 / pitch.height} *
                 cell;
        recession = dice.shift(0.0004F);
    } else {
        const float most_tilt = 0.45F * dice.between(0, 1);
        const float squash = std::sqrt(1 - most_tilt * dice.between(0, 1));
        const float axis = dice.between(0, full_turn);
        const float usual_roll = dice.around(full_turn / 8);
        const float roll = usual_roll * dice.between(0, 1.3F);
        linear = turn_by(roll + axis) * cv::Matx22f::diag({squash, 1 / squash}) * turn_by(-axis) *
                 (cell / std::sqrt(pitch.area()));
        const float nearness = dice.between(0, 1);
        recession = dice.shift(0.0018F) * nearness;
    }
    const cv::Point2f middle = dice.inside(dice.chance(0.08F) ? board.canvas.bounds() : board.area);
    const View view(board, aimed_at(middle, linear, recession, grid_side), grid_side);

    std::vector<cv::Mat1b> masks(grid_map_count);
    std::ranges::generate(masks, [&] { return view.blank(); });
    for (const Ruling& ruling : out_of_range || !ruled ? std::vector<Ruling>() : board.rulings)
        (is_staff ? mark_staff : mark_grid)(view, ruling, cell, masks);
    if (!out_of_range && ruled) masks[gap] = view.mask_from(board.canvas.truth.gap, cvRound(board.canvas.scale * 0.1F));
    masks[writing] = view.mask_from(board.canvas.truth.writing, cvRound(board.canvas.scale * 0.08F));

    const cv::Mat1b shown = shown_part(dice, view, board);
    const float detail =
        dice.chance(0.7F) ? dice.between(1.3F, 2) : std::max(dice.between(0.7F, 1.2F), std::min(1.F, 13 / cell));
    Sample sample{network_input(view.photographed(dice, detail), shown)};
    for (const cv::Mat1b& mask : masks)
        sample.maps.emplace_back(target_map(mask).setTo(unjudged, target_map(shown) < certain));
    file.add(std::move(sample));
}

BoardOrder any_order(Dice& dice) {
    BoardOrder order{.layout = dice.chance(0.76F) ? Layout::cells : dice.chance(0.7F) ? Layout::lines : Layout::staff};
    const int steps = dice.chance(0.14F) ? 3 : cvRound(dice.scale(3.6F, 13));
    order.places = {steps,
                    steps == 3 ? 3 : std::clamp(cvRound(static_cast<float>(steps) * dice.scale(0.4F, 1.3F)), 2, 12)};
    if (order.layout == Layout::lines) order.places = {dice.whole(5, 15), dice.whole(5, 13)};
    if (order.layout == Layout::staff) order.places = {dice.whole(2, 7), 13};
    order.bars = order.places.area() < 66 && dice.chance(0.12F) ? 2 : 1;
    order.scale = order.places.area() < 20 ? 44 : 30;
    order.surround = dice.between(0.6F, 3);
    const float slant = dice.between(0.3F, 1);
    order.parallax = dice.direction(dice.between(0, 1)) * slant;
    order.stray = order.layout == Layout::cells ? 0.35F : 0.22F;
    order.covered = dice.chance(0.1F);
    order.bare = dice.chance(order.layout == Layout::staff ? 0.15F : 0.03F);
    order.ruled = dice.chance(0.95F);
    if (dice.chance(0.08F)) {
        order.look_alike = dice.one_of(
            {LookAlike::pencil, LookAlike::pencil, LookAlike::hollows, LookAlike::dark_magnets, LookAlike::none});
        order.ruled = order.look_alike != LookAlike::none;
        order.layout = Layout::cells;
        order.places = {3, 3};
        if (!dice.chance(0.5F)) {
            order.places.height = dice.whole(3, 7);
            order.places.width = dice.whole(4, 8);
        }
        order.scale = 44;
        order.bars = 1;
    }
    if (order.look_alike == LookAlike::none && dice.chance(order.layout == Layout::staff ? 0.08F : 0.01F))
        order.look_alike = LookAlike::pegboard;
    order.supplies = &packaged_supplies();
    return order;
}

// One row, rows of boxes, boxes that stand alone, and worksheets.
void vary_cells(Dice& dice, BoardOrder& order) {
    const float form = dice.between(0, 1);
    if (form < 0.11F) {
        order.places = {dice.one_of({3, 4, 4, 4, 5, 6, 8, 8, 12, 16}), 1};
        order.bars = dice.chance(0.15F) ? 2 : 1;
        order.scale = 36;
        order.surround += 1;
    } else if (form < 0.26F) {
        order.places = {dice.whole(4, 10), dice.whole(2, 5)};
        order.gutter =
            form < 0.21F ? cv::Point2f(0, dice.between(0.12F, 1.15F)) : cv::Point2f(1, 1) * dice.between(0.1F, 0.45F);
    }
    if (dice.chance(order.gutter.x > 0 ? 0.5F : 0.13F))
        order.look_alike = dice.chance(0.75F) ? LookAlike::guides : LookAlike::faces;
}

// Long words, and names on tiles, look more like a column of the grid than single letters do.
void name_rows(Dice& dice, BoardOrder& order) {
    const int longest = dice.whole(1, 4);
    order.row_names.resize(order.places.height);
    for (std::string& name : order.row_names) {
        for (int parts = dice.whole(1, longest); parts > 0; --parts) name += any_word(dice);
    }
    order.legible = true;
    order.name_tiles = dice.chance(0.3F);
}

}  // namespace

SampleShape grid_sample_shape() {
    return {{grid_side, grid_side},
            {"crossing", "centre", "field", "crossed", "gap", "staff", "staff_line", "writing"}};
}

void add_grid_samples(Dice& dice, SampleFile& file) {
    const auto add_views = [&](const PaintedBoard& board, bool ruled) {
        for (int views = std::clamp(cvRound(board.area.area() / 30), 2, 3); views > 0; --views)
            add_grid_view(dice, board, ruled, file);
    };
    const float kind = dice.between(0, 1);
    if (kind < 0.08F) {
        const BoardOrder order{.places = {dice.whole(7, 20), dice.whole(6, 9)},
                               .scale = 26,
                               .surround = 2,
                               .supplies = &packaged_supplies()};
        return add_views(paint_room(dice, order), false);
    }
    if (kind < 0.15F) {
        const int staves = dice.one_of({1, 1, 2});
        const Notation notation = any_notation(dice, staves, 3 - staves, dice.chance(0.2F));
        const BoardOrder order{.scale = 22,
                               .surround = 1.5F,
                               .look_alike = dice.chance(0.15F) ? LookAlike::pegboard : LookAlike::none,
                               .supplies = &packaged_supplies()};
        return add_views(paint_notation(dice, notation, order).board, true);
    }
    BoardOrder order = any_order(dice);
    if (order.layout == Layout::cells && order.look_alike == LookAlike::none && order.ruled) vary_cells(dice, order);
    if (order.layout != Layout::staff && dice.chance(0.15F)) name_rows(dice, order);
    add_views(paint_board(dice, order), order.ruled);
}

}  // namespace notebar::train
