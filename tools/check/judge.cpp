#include "check/judge.h"

#include <fmt/format.h>

#include <algorithm>

#include "photo/load/load.h"
#include "score/build_bar.h"
#include "support/error.h"

namespace notebar::check {
namespace {

cv::Mat1b turned_places(const cv::Mat1b& places, Turn turn) {
    cv::Mat1b result = places.clone();
    if (turn.mirror) cv::flip(result, result, 1);
    for (int degrees = 0; degrees < turn.clockwise; degrees += 90)
        cv::rotate(result.clone(), result, cv::ROTATE_90_CLOCKWISE);
    return result;
}

// Empty when the bar is right.
std::string fault_in(const Bar& bar, const cv::Mat1b& places, const std::vector<int>& pitches) {
    const int rows = bar.rows.value_or(0);
    if (cv::Size(bar.steps, rows) != places.size())
        return fmt::format("{}x{}, should be {}x{}", bar.steps, rows, places.cols, places.rows);
    cv::Mat1b found(places.size(), '.');
    for (const Note& note : bar.notes) {
        const cv::Rect cells(note.step, rows - 1 - note.row.value_or(0), cvRound(note.length), 1);
        found(cells) = '-';
        found(cells.tl()) = '?';
    }
    const int missed = cv::countNonZero((places != '.') & (found == '.'));
    const int extra = cv::countNonZero((places == '.') & (found != '.'));
    if (missed + extra > 0) return fmt::format("{} missed, {} extra", missed, extra);
    if (cv::countNonZero((places == '-') != (found == '-')) > 0) return "a wrong length";
    const auto in_octave = [](Pitch pitch) { return pitch.midi % 12; };
    return pitches.empty() || std::ranges::equal(bar.row_pitches, pitches, {}, in_octave) ? "" : "wrong pitches";
}

void compare(const Case& subject, Turn taken, Verdict& verdict) {
    if (verdict.bars.size() != subject.bars.size()) {
        verdict.why = subject.bars.empty()
                          ? "should be refused"
                          : fmt::format("{} bars, should be {}", verdict.bars.size(), subject.bars.size());
        return;
    }
    for (std::size_t i = 0; i < subject.bars.size() && verdict.why.empty(); ++i) {
        const bool left_turned = subject.turn != Turn{} && followed_by(subject.turn, taken) != Turn{};
        const cv::Mat1b places = left_turned ? turned_places(subject.bars[i], subject.turn) : subject.bars[i];
        verdict.why = left_turned && taken != Turn{} ? "turned the wrong way"
                                                     : fault_in(verdict.bars[i], places, subject.pitches);
        for (const Note& note : verdict.why.empty() ? verdict.bars[i].notes : std::vector<Note>()) {
            const auto letter = static_cast<char>(places(places.rows - 1 - note.row.value_or(0), note.step));
            verdict.colors += letter != '?' ? 1 : 0;
            verdict.right_colors +=
                letter == color_letters[static_cast<std::size_t>(note.color.value_or(Color::black))] ? 1 : 0;
        }
    }
}

}  // namespace

Verdict judge(const Case& subject) {
    Verdict verdict{.board = {.photo = {subject.pixels, subject.pixels.size()}}};
    try {
        verdict.board = read_board(
            [&](Turn turn, int side) {
                return photo_from_pixels(subject.pixels, {turn.clockwise, side, turn.mirror});
            },
            {.grid = subject.settings});
        for (const Reading& reading : verdict.board.readings)
            verdict.bars.push_back(build_bar(reading, verdict.board.preset.notes));
    } catch (const Failure& refusal) {
        return subject.bars.empty() ? Verdict{} : Verdict{Outcome::flagged, refusal.what(), verdict.board};
    }
    const auto warned = std::ranges::find_if(verdict.bars, [](const Bar& bar) { return !bar.warnings.empty(); });
    if (subject.may_warn && warned != verdict.bars.end()) return {};
    compare(subject, verdict.board.preset.grid.turn(), verdict);
    if (!verdict.why.empty()) verdict.outcome = warned == verdict.bars.end() ? Outcome::silent : Outcome::flagged;
    if (warned != verdict.bars.end()) verdict.why += " (" + warned->warnings.front() + ")";
    return verdict;
}

}  // namespace notebar::check
