#pragma once

#include "paint/board.h"
#include "paint/piece_box.h"

namespace notebar::paint {

// Puts notes and writing on one board.
class Filler {
public:
    Filler(Dice& dice, PaintedBoard& board, const BoardOrder& order, const Surface& surface, const Script& script);

    void fill_grid(int bar);
    void fill_staff(int bar);
    void park_spares();
    // Comes last, so that the board can be seen with and without them.
    void draw_marks();

private:
    void choose_marks(const Surface& surface);
    // Returns its length.
    int add_note(int bar, Cell cell);
    void write_in(cv::Point2f middle);

    Dice& dice_;
    PaintedBoard& board_;
    const BoardOrder& order_;
    const Script& script_;
    PieceBox box_;
    bool marked_, strips_;
    float written_, doodled_ = 0, fullness_, stray_;
    std::array<Mark, 2> marks_{};  // the kinds that are in use
    Tint mark_ink_;
    std::vector<Path> marked_cells_, doodled_cells_;
};

}  // namespace notebar::paint
