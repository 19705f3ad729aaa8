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
    Layout layout = Layout::cells;
    // A letter a place, top row first: '.' for none, else the colour's letter, or '?'. Empty when it must be refused.
    cv::Mat1b board;
};

// The photos that a folder's labels.json lists.
std::vector<Case> labelled_cases(const std::filesystem::path& folder);
Case painted_case(paint::Dice& dice);

// The letters of a label, in the order of Color.
constexpr std::string_view color_letters = "roygbpkws";

}  // namespace notebar::check
