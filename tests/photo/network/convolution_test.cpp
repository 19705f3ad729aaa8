#include "photo/network/convolution.h"

#include <gtest/gtest.h>

#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

class Convolution : public ::testing::TestWithParam<int> {};

INSTANTIATE_TEST_SUITE_P(EachVectorWidth, Convolution,
                         ::testing::ValuesIn(vector_widths().begin(), vector_widths().end()),
                         ::testing::PrintToStringParamName());

constexpr int test_inputs = 8;

struct RandomLayer {
    explicit RandomLayer(const Layer& shape)
        : kernel(shape.side * shape.side * test_inputs / 4, 4 * shape.outputs), floats(2, shape.outputs), layer(shape) {
        cv::randu(kernel, -127, 128);
        cv::randu(floats.row(0), 0.001, 0.003);
        cv::randn(floats.row(1), 100, 50);
        layer.kernel = {kernel[0], kernel.total()};
        layer.factors = std::span(floats[0], shape.outputs);
        layer.biases = std::span(floats[1], shape.outputs);
    }

    // By OpenCV's filter, at every pixel.
    cv::Mat1d expected(const cv::Mat& picture, int output) const {
        cv::Mat1d sum = cv::Mat1d::zeros(picture.size());
        for (int input = 0; input < test_inputs; ++input) {
            cv::Mat1d taps(layer.side, layer.side);
            for (int tap = 0; tap < layer.side * layer.side; ++tap)
                taps(tap) = kernel((tap * test_inputs + input) / 4, 4 * output + input % 4);
            cv::Mat plane;
            cv::extractChannel(picture, plane, input);
            cv::filter2D(cv::Mat1d(plane), plane, -1, taps, {-1, -1}, 0, cv::BORDER_CONSTANT);
            sum += plane;
        }
        return sum * floats(0, output) + floats(1, output);
    }

    cv::Mat_<std::int8_t> kernel;
    cv::Mat1f floats;
    Layer layer;
};

TEST_P(Convolution, AgreesWithOpenCVsFilterAndToTheBitWithTheNarrowestWidth) {
    cv::Mat picture(11, 17, CV_8UC(test_inputs));
    cv::randu(picture.reshape(1), 0, 256);
    Features input(picture.size(), test_inputs);
    for (int y = 0; y < picture.rows; ++y) std::copy_n(picture.ptr(y), test_inputs * picture.cols, input.at(0, y));

    for (const Layer& shape : {Layer{3, 16, 2}, {3, 32, 1}, {3, 48, 1}, {3, 64, 2}, {3, 80, 1}, {1, 112, 1}}) {
        const RandomLayer random(shape);
        const FeatureMap<float> exact = convolve<float>(input, random.layer, GetParam());
        const FeatureMap<float> narrowest = convolve<float>(input, random.layer, vector_widths().front());
        const Features bytes = convolve<std::uint8_t>(input, random.layer, GetParam());
        const Features narrowest_bytes = convolve<std::uint8_t>(input, random.layer, vector_widths().front());
        ASSERT_EQ(exact.size(), shape.stride == 1 ? picture.size() : cv::Size(9, 6));
        for (int channel = 0; channel < shape.outputs; ++channel) {
            const cv::Mat1d expected = random.expected(picture, channel);
            for (int i = 0; i < exact.size().area(); ++i) {
                const int x = i % exact.size().width;
                const int y = i / exact.size().width;
                const double value = expected(y * shape.stride, x * shape.stride);
                ASSERT_NEAR(exact.at(x, y)[channel], value, 1e-3);
                ASSERT_NEAR(bytes.at(x, y)[channel], std::clamp(value, 0., 255.), 0.501);
                ASSERT_EQ(exact.at(x, y)[channel], narrowest.at(x, y)[channel]);
                ASSERT_EQ(bytes.at(x, y)[channel], narrowest_bytes.at(x, y)[channel]);
            }
        }
    }
}

}  // namespace
}  // namespace notebar
