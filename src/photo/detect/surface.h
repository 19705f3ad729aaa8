#pragma once

#include <opencv2/core/mat.hpp>

namespace notebar {

// What the pixels of a sighting plainly show, where the network may be of two minds.
enum class Surface {
    unremarkable,
    bare,       // the board's own colour all over: no pen has been there
    pen_ring,   // a small, thin, dark line all round bare board: a shadow falls to one side only
    bold_ring,  // a marker's, or a cap's rim
};

// The usual colour of a flattened board; never zero.
cv::Vec3f board_color(const cv::Mat3b& flat);

Surface surface_at(const cv::Mat3b& flat, const cv::Vec3f& board, cv::Point2f centre, float diameter);

}  // namespace notebar
