#pragma once

#include "paint/piece.h"
#include "paint/surface.h"

namespace notebar::paint {

// The magnets of one board: mostly one make, in a few colours.
class PieceBox {
public:
    PieceBox(Dice& dice, Layout layout, const Surface& surface);

    float diameter() const { return make_.diameter; }
    bool holds_stones() const { return stones_; }

    // `room` is the cell's size.
    Piece take(cv::Point2f centre, cv::Size2f room = {1, 1});
    // A strip that lies across the cells with these middles.
    Piece take_strip(const Path& middles);

private:
    void dye(Piece& piece);

    Dice& dice_;
    Tint ground_;
    bool household_;
    bool stones_;
    Piece make_;
    bool mixed_ = false;
    bool shaped_ = false;
    bool odd_colors_ = false;
    float cell_filling_ = 0;  // the share of a cell's sides that each piece takes, if they are cut to fit
    float strip_width_;
    std::vector<std::pair<Color, Tint>> colors_;
};

}  // namespace notebar::paint
