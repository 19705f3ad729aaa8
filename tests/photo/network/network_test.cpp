#include "photo/network/network.h"

#include <gmock/gmock.h>

#include <opencv2/core.hpp>

namespace notebar::testing {
namespace {

// A 1x1 layer whose output `to` is its input `from` times `factor`, plus `bias`.
std::string copying_layer(int inputs, int from, int to, float factor, float bias) {
    std::string kernel(16 * inputs, '\0');
    kernel.at((from / 4 * 16 + to) * 4 + from % 4) = 1;
    cv::Mat1f floats = cv::Mat1f::zeros(3, 16);
    floats(0, to) = factor;
    // The picture's values arrive with 128 added.
    floats(1, to) = inputs == 4 ? bias - 128 * factor : bias;
    return kernel + std::string(floats.ptr<char>(), floats.total() * sizeof(float));
}

NetworkInput counting_input() {
    NetworkInput input(4, 4);
    for (int i = 0; i < 16; ++i) input(i) = {0, static_cast<signed char>(i), 0, 0};
    return input;
}

TEST(Network, RunsTheLayersThatItsFileStates) {
    // The first layer doubles green; the second halves the resolution; the third adds that, plus 1, to the first.
    const Network network(
        "layer 1 1 16 -1\nlayer 1 2 16 -1\nlayer 1 1 16 0\nlayer 1 1 16 -1\n"
        "output skip 1\noutput sum 1\nzoom 1\nweights\n" +
        copying_layer(4, 1, 1, 2, 0) + copying_layer(16, 1, 5, 1, 0) + copying_layer(16, 5, 1, 1, 1) +
        copying_layer(16, 1, 1, 1, 0));
    const NetworkOutput output = network.run(counting_input());
    EXPECT_EQ(output.spacing, 1);
    EXPECT_EQ(output["sum"].at(0)(0, 1), 2 * 1 + 2 * 0 + 1);
    EXPECT_EQ(output["sum"].at(0)(3, 3), 2 * 15 + 2 * 10 + 1);
    EXPECT_THROW(output["other"], std::out_of_range);
}

TEST(Network, ZoomSpreadsChannelsOverNeighbouringPixelsRowByRow) {
    const Network network("layer 1 2 16 -1\noutput map 1\nzoom 2\nweights\n" + copying_layer(4, 1, 2, -1, 0));
    const NetworkOutput output = network.run(counting_input());
    EXPECT_EQ(output.spacing, 1);
    EXPECT_EQ(output["map"].at(0)(3, 2), -10);
    EXPECT_EQ(output["map"].at(0)(2, 3), 0);
}

TEST(Network, AFileWhoseWeightsDoNotFitItsLayersIsRefused) {
    const std::string header = "layer 1 1 16 -1\nweights\n";
    EXPECT_THROW(Network(header + copying_layer(3, 0, 0, 1, 0)), std::invalid_argument);
    EXPECT_THROW(Network(header + copying_layer(5, 0, 0, 1, 0)), std::invalid_argument);
}

TEST(NetworkInput, IsZeroForThePicturesUsualBrightnessAndWhereItHasEnded) {
    cv::Mat3b picture(20, 20, cv::Vec3b(90, 90, 90));
    picture.col(5) = cv::Vec3b(30, 30, 30);
    picture.col(15) = cv::Vec3b(30, 30, 30);
    cv::Mat1b shown(picture.size(), 1);
    shown.colRange(12, 20) = 0;
    const NetworkInput input = network_input(picture, shown);
    EXPECT_EQ(input(10, 0), NetworkInput::value_type());
    EXPECT_LT(input(10, 5)[0], 0);
    EXPECT_LT(input(10, 5)[3], 0);
    EXPECT_EQ(input(10, 15), NetworkInput::value_type());
}

}  // namespace
}  // namespace notebar::testing
