#pragma once

#include <optional>

#include "paint/ruling.h"

namespace notebar::paint {

enum class Make { whiteboard, paper, chalkboard, steel, card, wood, felt, moulded, chequered };

// What a board is made of, and a pen that shows on it.
struct Surface {
    Make make = Make::whiteboard;
    Tint ground;
    float mottling = 0;
    cv::Size2f grain;
    Pen pen;
    std::optional<Tint> dark_squares;  // of a chequered board; otherwise any

    bool is_game_board() const { return make >= Make::wood; }
};

Surface any_surface(Dice& dice, Layout layout);

// With a paper's own ruling or a wood's knots, either of which may suit the grid that is to come.
Canvas paint_surface(Dice& dice, const Surface& surface, const Ruling& ruling, cv::Size2f size, float scale);

// Chequers, coloured rows or shaded columns. Returns whether the cells then show without lines.
bool tint_cells(Dice& dice, Canvas& canvas, const Surface& surface, const Ruling& ruling);

// The dots on a game board's crossings, a second border, and the fold down its middle.
void print_game_signs(Dice& dice, Canvas& canvas, const Pen& pen, const Ruling& ruling);

}  // namespace notebar::paint
