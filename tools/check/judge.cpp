#include "check/judge.h"

#include <fmt/format.h>

#include "photo/detect/detect.h"
#include "photo/load/load.h"
#include "support/error.h"

namespace notebar::check {
namespace {

// Empty when the reading is right.
std::string fault_in(const Reading& reading, const cv::Mat1b& board) {
    if (board.empty()) return "should be refused";
    if (cv::Size(reading.steps, reading.rows) != board.size())
        return fmt::format("{}x{}, should be {}x{}", reading.steps, reading.rows, board.cols, board.rows);
    cv::Mat1b found = cv::Mat1b::zeros(board.size());
    for (const Magnet& magnet : reading.magnets) found(board.rows - 1 - magnet.cell.row, magnet.cell.step) = 255;
    const int missed = cv::countNonZero((board != '.') & ~found);
    const int extra = cv::countNonZero((board == '.') & found);
    return missed + extra == 0 ? "" : fmt::format("{} missed, {} extra", missed, extra);
}

}  // namespace

Verdict judge(const Case& subject) {
    Verdict verdict;
    try {
        verdict.reading = detect_magnets(warp_to_grid(photo_from_pixels(subject.pixels), {.layout = subject.layout}));
    } catch (const Failure& refusal) {
        return subject.board.empty() ? Verdict{} : Verdict{Outcome::flagged, refusal.what()};
    }
    const Reading& reading = *verdict.reading;
    verdict.why = fault_in(reading, subject.board);
    if (!verdict.why.empty()) {
        verdict.outcome = reading.doubts.empty() ? Outcome::silent : Outcome::flagged;
    } else {
        for (const Magnet& magnet : reading.magnets) {
            const auto letter = static_cast<char>(subject.board(reading.rows - 1 - magnet.cell.row, magnet.cell.step));
            verdict.colors += letter != '?' ? 1 : 0;
            verdict.right_colors += letter == color_letters[static_cast<std::size_t>(magnet.color)] ? 1 : 0;
        }
    }
    if (!reading.doubts.empty()) verdict.why += " (" + reading.doubts.front().what + ")";
    return verdict;
}

}  // namespace notebar::check
