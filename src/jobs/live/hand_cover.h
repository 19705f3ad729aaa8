#pragma once

#include <vector>

#include "photo/warp/warp.h"
#include "score/reading.h"

namespace notebar {

// Tells where something, such as a hand, is in front of the board. Whatever reaches a magnet has to cross the ruled
// lines, so this watches short pieces of them: one that was there and is gone, with no magnet on it, is hidden. That
// holds for a hand of any colour, moving or still, and a shadow or a change of light hides no line. Where the board has
// no line, as on an open border, a piece is watched for a change of colour instead.
class HandCover {
public:
    // For grids with as many lines as this one.
    HandCover(const FlatGrid& grid, Layout layout);

    void look(const FlatGrid& grid, const Reading& reading, double seconds);

    // Of the latest look.
    bool hides(Cell cell) const;
    bool hides_anything() const;
    double hidden_share() const;

private:
    struct Piece {
        cv::Point2f place;   // in cells from the top left
        cv::Point2f across;  // at right angles to the line
        bool known = false;
        float contrast = 0;  // when it was last in view
        cv::Vec3f tone;
        bool hidden = false;
        bool under_cover = false;
        bool by_magnet = false;  // which may be what hides it
        bool has_line() const;
    };

    void add_pieces(cv::Point2f from, cv::Point2f along, int cells);
    void gather_hidden(double seconds);
    void add_fingers();

    Layout layout_;
    bool dark_lines_ = true;
    std::vector<Piece> pieces_;      // line after line, each from end to end
    std::vector<cv::Rect> covered_;  // steps and rows
    std::vector<cv::Point2f> hidden_;
    std::vector<cv::Point2f> fingers_;  // where one may be
    cv::Point2f first_cell_;            // the middle of step 0, row 0
    double small_since_ = 0;
};

}  // namespace notebar
