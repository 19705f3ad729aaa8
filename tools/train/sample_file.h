#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "photo/network/input.h"

// What a network learns from. The file starts with a line of JSON that describes its records; samples.py reads it.
namespace notebar::train {

// The values of a target map. Others are shares of `certain`.
constexpr int certain = 250;
constexpr int unjudged = 255;

struct SampleShape {
    cv::Size size;
    std::vector<std::string> maps;  // each has half the picture's resolution
    std::vector<std::string> label_fields;
    int most_labels = 0;
};

struct Sample {
    NetworkInput input;
    std::vector<cv::Mat1b> maps;
    std::vector<float> labels;  // field after field, label after label
};

class SampleFile {
public:
    SampleFile(const std::filesystem::path& path, SampleShape shape);

    // Throws std::runtime_error when the disk is full.
    void add(Sample sample);
    int count() const { return count_; }

private:
    std::ofstream out_;
    SampleShape shape_;
    int count_ = 0;
};

}  // namespace notebar::train
