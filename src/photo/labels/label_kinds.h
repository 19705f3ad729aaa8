#pragma once

#include <opencv2/core/types.hpp>

// What the label network is shown and what it tells apart. The painter labels its samples in these terms.
namespace notebar {

// In pixels. A label lies about in the middle, with the grid to its right.
inline const cv::Size label_window(80, 48);

// The notes come first, each system in the order of its scale from C. So and Ti count as Sol and Si.
enum class Word { c, d, e, f, g, a, b, do_, re, mi, fa, sol, la, si, h, number, other, blank };
constexpr int word_count = static_cast<int>(Word::blank) + 1;
constexpr int steps_an_octave = 7;

enum class Sign { none, sharp, flat };
constexpr int sign_count = 3;

// 0 stands for none.
constexpr int octave_count = 8;

// How the writing lies in the window: 0 to 3 quarter turns clockwise, and 4 more if it was mirrored before that.
constexpr int pose_count = 8;
// Of the training samples, this share is upright, and the rest have any pose.
constexpr float upright_share = 0.62F;

}  // namespace notebar
