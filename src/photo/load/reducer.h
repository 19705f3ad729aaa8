#pragma once

#include <opencv2/core/mat.hpp>

namespace notebar {

enum class PixelOrder { bgr, rgb, rgba, premultiplied_rgba, inverted_cmyk };

// Takes a picture's rows from the top, in pieces of any height, and keeps only their reduced form, so that a large
// picture never has to be whole in memory. See LoadOptions::min_long_side.
class Reducer {
public:
    Reducer(cv::Size size, PixelOrder order, int min_long_side);
    void add_rows(const cv::Mat& rows);
    // What is transparent is white, unless there is light ink on it.
    cv::Mat3b result() const;

private:
    void note_transparency(const uchar* row);

    PixelOrder order_;
    int factor_;
    int rows_added_ = 0;
    cv::Mat3b strip_;  // the rows that become one row of the result
    cv::Mat3b result_;
    cv::Mat1f clearness_;  // from 0 to 1; empty while all is opaque
    // Counts of the opaque pixels.
    double inked_ = 0, light_ink_ = 0, dark_ink_ = 0;
};

cv::Mat3b reduced(const cv::Mat& picture, PixelOrder order, int min_long_side);

}  // namespace notebar
