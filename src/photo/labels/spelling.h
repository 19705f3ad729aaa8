#pragma once

#include <opencv2/core/mat.hpp>
#include <string>
#include <vector>

namespace notebar {

// What a label may say. Each look at it has a row for each narrow strip from left to right, with the probability of
// each of known_letters there. A word's probability is the sum over all ways to lay its letters on the strips, as in
// connectionist temporal classification (Graves, 2006), and the mean over the looks.
struct Spelling {
    std::vector<cv::Mat1f> looks;  // none where nothing is written

    struct Chance {
        double whole = 0;  // that the label is these letters
        double start = 0;  // that it starts with them
    };
    // For a word in plain_letters(). Both are 0 if it is out of the question.
    Chance chance_of(std::u32string_view word) const;
    // The first look's likeliest letters.
    std::u32string likeliest() const;
    // Whether it has letters that can be made out, unlike a smudge or an ornament.
    bool is_legible() const;
};

}  // namespace notebar
