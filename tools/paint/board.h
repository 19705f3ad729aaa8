#pragma once

#include "paint/look_alikes.h"

namespace notebar::paint {

struct BoardOrder {
    Layout layout = Layout::cells;
    cv::Size places{8, 7};  // steps and rows
    float scale = 48;       // pixels a cell
    float surround = 0;     // how much wall to paint around the board
    cv::Point2f parallax;   // see Viewpoint
    float stray = 0.3F;     // how far a piece may lie from the middle of its place
    int bars = 1;           // grids or staves, in reading order
    bool covered = false;   // by a hand or a thing, so that not every note shows
    bool bare = false;      // of notes
    bool ruled = true;      // otherwise there is no grid after all: at most some level lines, and magnets anywhere
    std::vector<std::string> row_names;  // from the bottom, if rows are labelled at all; otherwise any words
    bool legible = false;                // the rows are labelled so that a person can read them
    bool name_tiles = false;             // each name is written on a card
    LookAlike look_alike = LookAlike::none;
    cv::Point2f gutter;  // see Ruling: rows of boxes, or with an x too, boxes that stand alone
    const Supplies* supplies = nullptr;
};

struct PaintedNote {
    int bar = 0;
    Cell cell;
    int length = 1;
};

struct PaintedName {
    std::string text;
    cv::Rect2f box;
};

struct PaintedBoard {
    Canvas canvas;
    cv::Mat3b picture;  // the canvas, exposed
    std::vector<Ruling> rulings;
    cv::Rect2f area;            // of the rulings; on a staff with the rows above and below the lines
    std::vector<Piece> pieces;  // one for each note, then the spares and the drawn faces
    std::vector<PaintedNote> notes;
    std::vector<PaintedName> names;  // of the rows
};

// A lit board of a random kind, with random magnets.
PaintedBoard paint_board(Dice& dice, const BoardOrder& order);

// A lit scene with no board, whose furniture takes about as many cells as the order has places.
PaintedBoard paint_room(Dice& dice, const BoardOrder& order);

}  // namespace notebar::paint
