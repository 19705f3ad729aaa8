#pragma once

#include "train/view.h"

// The boards on which the magnet network and the close-up network learn.
namespace notebar::train {

struct MagnetScene {
    paint::PaintedBoard board;
    float least_visible = 0;  // a fainter piece is not expected to be seen
};

// `scale` is in pixels a cell. That share of the scenes are full of things that are easily taken for others.
MagnetScene paint_magnet_scene(paint::Dice& dice, float scale, float look_alike_share);

// A part of the board, as photo/warp/ might flatten it with cells of `cell` pixels.
View flattened_view(paint::Dice& dice, const paint::PaintedBoard& board, float cell, int side);

}  // namespace notebar::train
