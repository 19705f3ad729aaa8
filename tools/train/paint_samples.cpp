// Paints the pictures that a network learns from.
#include <iostream>
#include <map>

#include "train/samples.h"

int main(int argc, char** argv) try {
    using namespace notebar::train;
    struct Subject {
        SampleShape shape;
        void (*add_samples)(notebar::paint::Dice&, SampleFile&);
        // Far from the seeds of the reading check, so that it never meets a board from the training.
        std::uint64_t first_seed;
    };
    const std::map<std::string, Subject> subjects{
        {"grid", {grid_sample_shape(), add_grid_samples, 1ULL << 40}},
        {"magnets", {magnet_sample_shape(), add_magnet_samples, 2ULL << 40}},
        {"labels", {label_sample_shape(), add_label_samples, 3ULL << 40}},
        {"signs", {sign_sample_shape(), add_sign_samples, 5ULL << 40}},
        {"closeups", {closeup_sample_shape(), add_closeup_samples, 4ULL << 40}}};
    if (argc != 4 || !subjects.contains(argv[1])) {
        std::cerr << "usage: paint-samples NETWORK COUNT FILE\n";
        return 2;
    }
    cv::setNumThreads(0);
    const Subject& subject = subjects.at(argv[1]);
    SampleFile file(argv[3], subject.shape);
    const int count = std::stoi(argv[2]);
    for (std::uint64_t seed = subject.first_seed; file.count() < count; ++seed) {
        notebar::paint::Dice dice(seed);
        subject.add_samples(dice, file);
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << "paint-samples: " << error.what() << '\n';
    return 1;
}
