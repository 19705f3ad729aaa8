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
    const cv::Mat3b& result() const { return result_; }

private:
    PixelOrder order_;
    int factor_;
    int rows_added_ = 0;
    cv::Mat3b strip_;  // the rows that become one row of the result
    cv::Mat3b result_;
};

cv::Mat3b reduced(const cv::Mat& picture, PixelOrder order, int min_long_side);

}  // namespace notebar
