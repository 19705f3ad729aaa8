#include "photo/network/convolution.h"

#include <gtest/gtest.h>

#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

class Convolution : public ::testing::TestWithParam<int> {};

INSTANTIATE_TEST_SUITE_P(EachVectorWidth, Convolution,
                         ::testing::ValuesIn(vector_widths().begin(), vector_widths().end()),
                         ::testing::PrintToStringParamName());

TEST_P(Convolution, AgreesWithOpenCVsFilter) {
    constexpr int inputs = 3;
    cv::Mat3f picture(11, 17);
    cv::randn(picture, cv::Scalar::all(0), cv::Scalar::all(1));
    FeatureMap input(picture.size(), inputs);
    for (int y = 0; y < picture.rows; ++y) std::copy_n(picture.ptr<float>(y), inputs * picture.cols, input.at(0, y));

    for (Layer layer : {Layer{3, 16, 2}, Layer{3, 32, 1}, Layer{3, 48, 1}, Layer{3, 64, 2}, Layer{1, 32, 1, false}}) {
        cv::Mat1f kernel(layer.side * layer.side * inputs, layer.outputs);
        cv::Mat1f bias(1, layer.outputs);
        cv::randn(kernel, 0, 1);
        cv::randn(bias, 0, 1);
        layer.kernel = {kernel[0], kernel.total()};
        layer.bias = {bias[0], bias.total()};
        const FeatureMap output = convolve(input, layer, GetParam());
        ASSERT_EQ(output.size(), layer.stride == 1 ? picture.size() : cv::Size(9, 6));

        for (int channel = 0; channel < layer.outputs; ++channel) {
            const cv::Mat taps = kernel.col(channel).clone().reshape(inputs, layer.side);
            cv::Mat1f expected(picture.size(), bias(channel));
            for (int i = 0; i < inputs; ++i) {
                cv::Mat plane;
                cv::Mat plane_taps;
                cv::extractChannel(picture, plane, i);
                cv::extractChannel(taps, plane_taps, i);
                cv::filter2D(plane, plane, -1, plane_taps, {-1, -1}, 0, cv::BORDER_CONSTANT);
                expected += plane;
            }
            if (layer.rectified) expected = cv::max(expected, 0);
            for (int i = 0; i < output.size().area(); ++i) {
                const cv::Point pixel(i % output.size().width, i / output.size().width);
                ASSERT_NEAR(output.at(pixel.x, pixel.y)[channel], expected(pixel * layer.stride), 1e-4);
            }
        }
    }
}

}  // namespace
}  // namespace notebar
