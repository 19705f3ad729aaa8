#pragma once

#include <filesystem>
#include <opencv2/core/mat.hpp>
#include <string>
#include <vector>

#include "paint/dice.h"
#include "score/grid_settings.h"

namespace notebar::check {

// A photo and what it truly shows.
struct Case {
    std::string name;
    cv::Mat3b pixels;
    GridSettings settings;
    // For each bar, a letter a place, top row first: '.' for none, '-' where a strip goes on, else the colour's letter,
    // or '?'. None when the photo must be refused or warned of.
    std::vector<cv::Mat1b> bars;
    bool may_warn = false;     // in place of refusing
    std::vector<int> pitches;  // of the rows from the bottom, in semitones above C; none when they are not judged
    // What was done to the photo after it was labelled. If its writing does not undo that, the bars lie so too.
    Turn turn;
};

// The photos that a folder's labels.json lists.
std::vector<Case> labelled_cases(const std::filesystem::path& folder);
// Any board, with any names being the usual ones.
Case painted_case(paint::Dice& dice);
// A board with named rows, of any layout that is not told; it may be turned or mirrored, and have several bars.
Case meaning_case(paint::Dice& dice);

// The letters of a label, in the order of Color.
constexpr std::string_view color_letters = "roygbpkws";

}  // namespace notebar::check
