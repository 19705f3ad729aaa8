#pragma once

#include "photo/labels/label_kinds.h"
#include "photo/warp/warp.h"

// Cuts out the labels along one side of a grid, and shows them to the label network.
namespace notebar {

// Probabilities; those of the word, sign, octave and digit hold only if the label was shown upright.
struct SeenLabel {
    std::array<float, word_count> words{};
    std::array<float, sign_count> signs{};
    std::array<float, octave_count> octaves{};
    std::array<float, pose_count> poses{};
    std::array<float, 10> digits{};  // a number's last

    float of(Word word) const { return words.at(static_cast<std::size_t>(word)); }
};

// Whether the writing around the grid stands at the ends of its lines, and not beside its cells.
bool is_written_at_lines(const Ruling& ruling);

class SideLabels {
public:
    // `side` counts as in Side. Writing is where the grid network gives it more than `written_probability`.
    SideLabels(const FlatGrid& grid, Layout layout, int side, float written_probability);

    // How many rows or columns have writing beside them.
    int written() const;
    bool is_mostly_written() const { return 4 * written() >= 3 * std::ssize(places_); }

    // One for each row or column, from the top or the left of the photo, as they look if the writing in the photo has
    // this pose. With `most`, only that many of those that have writing.
    std::vector<SeenLabel> read(int pose, std::optional<int> most = {}) const;

private:
    struct Place {
        cv::Point2f centre;  // in the flat picture
        cv::Size2f size;     // of the writing; empty if there is none
    };

    cv::Mat3b photo_;
    Homography flat_to_photo_;
    std::vector<Place> places_;
};

}  // namespace notebar
