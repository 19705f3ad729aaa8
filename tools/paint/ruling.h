#pragma once

#include <array>

#include "paint/marks.h"
#include "photo/warp/mesh.h"
#include "score/reading.h"

// Where the lines of a grid or a staff run, and how they are drawn.
namespace notebar::paint {

// A line near x = `at` or y = `at`, which a free hand lets lean and wander.
struct RuledLine {
    float at = 0;
    float pivot = 0;
    float lean = 0;
    std::array<cv::Vec3f, 2> waves{};  // height, radians a cell and phase
    bool drawn = true;

    float across(float along) const;
};

// Cells are counted from the top left of everything that is ruled.
struct Ruling {
    Layout layout = Layout::cells;
    std::vector<RuledLine> uprights, levels;
    cv::Rect field;    // the cells without a header; on an open side, those between the lines' loose ends too
    cv::Rect crossed;  // the part of `field` that lies between lines on every side
    cv::Size places;   // steps and rows
    std::vector<float> staff_steps;
    Mesh nodes;
    cv::Point2f gutter;  // between boxes that do not touch; an inner line then runs along its middle, undrawn

    cv::Point2f place(Cell cell) const;
    // The corners of a cell, without the gutters.
    Path box(Cell cell) const;
    cv::Rect2f area() const;
    // Of some cells, along the lines.
    Path outline(const cv::Rect& cells) const;
    Ruling moved(cv::Point2f by) const;
};

struct RulingOrder {
    Layout layout = Layout::cells;
    cv::Size places;
    bool plain = false;  // as on a game board: closed, even, and with no header
    bool clef = false;
    cv::Point2f gutter;
};

// Its top left corner is at 0, 0.
Ruling any_ruling(Dice& dice, const RulingOrder& order, const Pen& pen);

// The lines, perhaps with heavy or double ones among them, and perhaps wiped in places.
void draw_ruling(Dice& dice, Canvas& canvas, const Ruling& ruling, Pen pen);

}  // namespace notebar::paint
