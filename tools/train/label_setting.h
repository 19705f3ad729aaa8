#pragma once

#include "paint/surface.h"

// What lies around and under the labels in a sample. Lengths are in heights of the window.
namespace notebar::train {

struct LabelLine {
    std::vector<cv::Rect2f> boxes;  // of the labels that are to be read, from the left
    float middle = 0.5F;            // of their row
    float pitch = 1;                // from one row to the next
    float border = 0;               // where the grid begins, to their right
};

// The grid's lines, a header's boxes, a paper's squares, magnets, and the board's edge with the room beyond it.
void paint_setting(paint::Dice& dice, paint::Canvas& canvas, const paint::Surface& surface, const LabelLine& line);

// A card or a round magnet of any colour under each box. Returns an ink that shows on them all.
paint::Tint paint_tiles(paint::Dice& dice, paint::Canvas& canvas, const std::vector<cv::Rect2f>& boxes, float pitch);

}  // namespace notebar::train
