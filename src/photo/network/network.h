#pragma once

#include <map>
#include <string>
#include <string_view>

#include "photo/network/convolution.h"
#include "photo/network/input.h"

// Runs the small convolutional networks that tools/train/ makes. A network's file states its layers and names its
// outputs, so nothing here knows the shape of any one of them.
namespace notebar {

// Each output is one or more maps over the picture, most of them of log odds.
struct NetworkOutput {
    std::map<std::string, std::vector<cv::Mat1f>, std::less<>> maps;
    int spacing = 1;  // the picture's pixels for each of a map's

    // Throws std::out_of_range for a name that the network does not have.
    const std::vector<cv::Mat1f>& operator[](const std::string& name) const { return maps.at(name); }
    // Where a place on a map lies in the picture, and back.
    cv::Point2f in_picture(cv::Point2f place) const;
    cv::Point2f on_map(cv::Point2f pixel) const;
};

class Network {
public:
    // Lines of text, each "layer SIDE STRIDE OUTPUTS JOINS", "output NAME COUNT" or "zoom N"; then the line "weights".
    // Each layer follows with its kernel, and for every output a factor, a bias and (for the training alone) the worth
    // of one step, as three rows of little-endian floats. Throws std::invalid_argument.
    explicit Network(std::string_view file);

    NetworkOutput run(const NetworkInput& input) const;

private:
    struct Step {
        Layer layer;
        int joins = -1;  // an earlier step of twice the resolution, to whose result this one's is added
    };

    NetworkOutput unpacked(const FeatureMap<float>& last) const;

    cv::Mat1b weights_;  // a copy, to align them
    std::vector<Step> steps_;
    std::vector<std::pair<std::string, int>> outputs_;
    int zoom_ = 1;  // each pixel of the last layer gives zoom by zoom of each map
};

// How often this thread has run any network: the reading check's measure of work, which no reading depends on.
long long network_runs();

float probability(float log_odds);

// Between a map's pixels; beyond its border, as at the border.
float interpolated(const cv::Mat1f& map, cv::Point2f place);

}  // namespace notebar
