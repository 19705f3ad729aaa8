#pragma once

#include <filesystem>
#include <opencv2/core/mat.hpp>
#include <string>
#include <vector>

#include "paint/dice.h"
#include "score/grid_settings.h"
#include "support/files.h"

namespace notebar::check {

// A note of a staff. Times are in quarter notes.
struct TuneNote {
    double start = 0;
    int pitch = 0;
    double length = 1;
    auto operator<=>(const TuneNote&) const = default;
};

// The right answer: the notes; a refusal; a warning or a refusal; or a notice.
enum class Expected { read, refuse, warn, tell };

// A photo and what it truly shows.
struct Case {
    std::string name;
    cv::Mat3b pixels;
    Bytes file;  // read in place of the pixels, if there is one
    Expected expected = Expected::read;
    GridSettings settings;
    // For each bar, a letter a place, top row first: '.' for none, '-' where a strip goes on, else the colour's letter,
    // or '?'.
    std::vector<cv::Mat1b> bars;
    std::vector<TuneNote> tune;  // in place of the bars
    std::vector<int> pitches;    // of the rows from the bottom, in semitones above C; none when they are not judged
    // What was done to the photo after it was labelled. If its writing does not undo that, the bars lie so too.
    Turn turn;
};

// The photos that a folder's labels.json lists.
std::vector<Case> labelled_cases(const std::filesystem::path& folder);
// Any board, with any names being the usual ones.
Case painted_case(paint::Dice& dice);
// A board with named rows, of any layout that is not told; it may be turned or mirrored, and have several bars.
Case meaning_case(paint::Dice& dice);
// One row, rows of boxes, boxes that stand alone, a worksheet, drawn faces, or magnets of the board's own shade.
Case worksheet_case(paint::Dice& dice);
// A scene with no board.
Case room_case(paint::Dice& dice);

// The letters of a label, in the order of Color.
constexpr std::string_view color_letters = "roygbpkws";

}  // namespace notebar::check
