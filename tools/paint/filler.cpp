#include "paint/filler.h"

namespace notebar::paint {
namespace {

Piece drawn_piece(cv::Point2f middle) {
    return {.centre = middle, .diameter = 0.7F, .build = Build::drawn, .face = Face::picture};
}

}  // namespace

Filler::Filler(Dice& dice, PaintedBoard& board, const BoardOrder& order, const Surface& surface, const Script& script)
    : dice_(dice), board_(board), order_(order), script_(script), box_(dice, order.layout, surface) {
    const bool by_hand = order.layout == Layout::cells && !surface.is_game_board();
    const bool guided = order.look_alike == LookAlike::guides;
    marked_ = by_hand && surface.pen.width < 0.15F && order.look_alike != LookAlike::faces &&
              dice.chance(order.look_alike == LookAlike::pencil ? 0.6F
                          : guided                              ? 0.35F
                                                                : 0.1F);
    strips_ = by_hand && !marked_ && order.gutter.x == 0 && dice.chance(0.1F);
    written_ = by_hand && !marked_ && !guided && dice.chance(0.3F) ? dice.scale(0.04F, 0.5F) : 0;
    if (order.look_alike == LookAlike::lettering && by_hand && !marked_) written_ = dice.between(0.3F, 0.8F);
    fullness_ = order.layout == Layout::cells ? dice.one_of({0.F, 0.1F, 0.15F, 0.2F, 0.3F, 0.3F, 0.45F, 0.7F, 1.F})
                                              : dice.one_of({0.02F, 0.1F, 0.2F, 0.3F, 0.5F, 0.7F, 0.85F, 1.F});
    if (box_.holds_stones() && order.layout == Layout::cells) fullness_ = dice.between(0.05F, 0.95F);
    if (order.look_alike == LookAlike::faces) doodled_ = dice.between(0.2F, 1);
    if (order.look_alike == LookAlike::hollows || guided || doodled_ > 0) fullness_ *= 0.5F;
    if (order.places.height == 1) fullness_ = dice.one_of({0.F, 0.3F, 0.5F, 0.5F, 0.8F, 1.F});
    if (marked_) fullness_ = std::min(fullness_, 0.45F);
    stray_ = std::min(order.stray, 0.62F - box_.diameter() / 2) * dice.between(0.1F, 1);
    choose_marks(surface);
}

void Filler::choose_marks(const Surface& surface) {
    using enum Mark;
    marks_ = {dice_.one_of({cross, cross, ring, dot, hatching, flood}), dice_.one_of({cross, cross, ring})};
    if (order_.look_alike == LookAlike::guides) marks_.fill(dice_.one_of({cross, cross, tick, blot, blot}));
    if (order_.look_alike == LookAlike::faces) marks_ = {face, dice_.one_of({face, face, star, tick})};
    const bool in_colour = marks_[0] == hatching || marks_[0] == flood;
    mark_ink_ = dice_.chance(in_colour ? 0.1F : 0.6F) ? surface.pen.ink
                                                      : tint_within(dice_, {0, 0.6F, 0.5F}, {360, 0.95F, 0.9F});
    if (in_colour || marks_[0] == dot) marks_[1] = marks_[0];
}

void Filler::fill_grid(int bar) {
    const Ruling& ruling = board_.rulings[bar];
    // Stones lie in groups and rows, not scattered.
    const cv::Mat1f crowding = clouds(dice_, ruling.places, {dice_.between(1, 5), dice_.between(1, 5)}) *
                               (box_.holds_stones() && fullness_ > 0.05F ? 0.3F : 0);
    for (int row = 0; row < ruling.places.height; ++row) {
        for (int step = 0; step < ruling.places.width; ++step) {
            if (dice_.chance(fullness_ + crowding(row, step))) {
                step += add_note(bar, {step, row}) - 1;
            } else if (doodled_ > 0 && dice_.chance(doodled_)) {
                doodled_cells_.push_back(ruling.box({step, row}));
            } else if (dice_.chance(written_)) {
                write_in(ruling.place({step, row}));
            }
        }
    }
}

void Filler::fill_staff(int bar) {
    const Ruling& ruling = board_.rulings[bar];
    for (int step = 0; step < ruling.places.width; ++step) {
        int row = dice_.whole(0, fullness_ > 0.8F ? 4 : 12);
        for (int count = fullness_ > 0.8F ? dice_.whole(2, 6) : dice_.one_of({1, 1, 2, 3}); count > 0 && row <= 12;
             --count, row += dice_.whole(2, fullness_ > 0.8F ? 3 : 5)) {
            const cv::Point2f stray{dice_.around(0.12F), dice_.around(0.07F)};
            board_.pieces.push_back(box_.take(ruling.place({step, row}) + stray));
            board_.notes.push_back({bar, {step, row}});
        }
    }
}

void Filler::park_spares() {
    const cv::Rect2f& area = board_.area;
    const float pitch = std::max(box_.diameter() + 0.05F, dice_.between(0.6F, 1.1F));
    const float x = area.br().x + dice_.between(0.95F, 1.2F);
    for (int i = dice_.whole(1, cvCeil(area.height / pitch)); i > 0; --i) {
        board_.pieces.push_back(
            box_.take(cv::Point2f(x, area.br().y - pitch * (static_cast<float>(i) - 0.6F)) + dice_.shift(0.06F)));
    }
}

void Filler::draw_marks() {
    for (const Path& cell : doodled_cells_) {
        board_.pieces.push_back(drawn_piece((cell[0] + cell[2]) / 2));
        marked_cells_.push_back(cell);
    }
    for (const Path& cell : marked_cells_)
        draw_mark(dice_, board_.canvas, cell, mark_ink_, marks_.at(dice_.whole(0, 1)));
}

int Filler::add_note(int bar, Cell cell) {
    const Ruling& ruling = board_.rulings[bar];
    const cv::Point2f middle = ruling.place(cell);
    const int steps = strips_ && dice_.chance(0.6F) ? std::min(dice_.whole(2, 4), ruling.places.width - cell.step) : 1;
    board_.notes.push_back({bar, cell, steps});
    if (order_.layout == Layout::lines) {
        board_.pieces.push_back(box_.take(middle + dice_.shift(stray_)));
        return 1;
    }
    const Path corners = ruling.box(cell);
    const cv::Size2f room(corners[2].x - corners[0].x, corners[2].y - corners[0].y);
    if (marked_) {
        marked_cells_.push_back(corners);
        board_.pieces.push_back(drawn_piece(middle));
    } else if (steps > 1) {
        Path middles;
        for (int i = 0; i < steps; ++i) middles.push_back(ruling.place({cell.step + i, cell.row}));
        board_.pieces.push_back(box_.take_strip(middles));
    } else {
        Piece& piece = board_.pieces.emplace_back(box_.take(middle, room));
        const bool fills_cell = piece.form == Form::oblong && piece.diameter > 0.72F * room.height;
        piece.centre += dice_.shift(fills_cell ? std::max(0.F, room.height - piece.diameter) / 2
                                               : stray_ * std::min({1.F, room.width, room.height}));
    }
    return steps;
}

void Filler::write_in(cv::Point2f middle) {
    if (dice_.chance(0.12F)) return scribble(dice_, board_.canvas, middle);
    const cv::Size2f size(0.75F, dice_.between(0.2F, 0.62F));
    const cv::Point2f centre = middle + dice_.shift(0.4F - size.height / 2) * 0.7F;
    write_text(dice_, board_.canvas, board_.canvas.truth.writing, script_, any_word(dice_),
               {centre - cv::Point2f(size) / 2, size});
}

}  // namespace notebar::paint
