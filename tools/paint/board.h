#pragma once

#include "paint/piece.h"

namespace notebar::paint {

struct BoardOrder {
    Layout layout = Layout::cells;
    int steps = 8;
    int rows = 7;
    float scale = 48;      // pixels a cell
    float surround = 0;    // how much wall to paint around the board
    cv::Point2f parallax;  // see Viewpoint
    float stray = 0.3F;    // how far a piece may lie from the middle of its place
};

struct PaintedBoard {
    Canvas canvas;
    cv::Mat3b picture;          // the canvas, exposed
    cv::Rect2f grid;            // with its header, and on a staff the rows above and below the lines
    std::vector<Piece> pieces;  // the notes, then the spares
    std::vector<Cell> notes;
};

// A lit board of a random kind, with random magnets.
PaintedBoard paint_board(Dice& dice, const BoardOrder& order);

}  // namespace notebar::paint
