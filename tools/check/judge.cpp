#include "check/judge.h"

#include <fmt/format.h>

#include <algorithm>

#include "photo/load/load.h"
#include "score/doubt_words.h"
#include "support/error.h"

namespace notebar::check {
namespace {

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

void add_claims(const Bar& bar, const cv::Mat1b& places, std::vector<Claim>& claims) {
    if (cv::Size(bar.steps, bar.rows.value_or(0)) != places.size()) return;
    cv::Mat1d said = cv::Mat1d::zeros(places.size());
    for (const Doubt& doubt : bar.doubts) {
        if (doubt.kind == DoubtKind::maybe_magnet && doubt.cell)
            said(places.rows - 1 - doubt.cell->row, doubt.cell->step) = strength_of(doubt);
    }
    for (const Note& note : bar.notes)
        said({note.step, places.rows - 1 - note.row.value_or(0), cvRound(note.length), 1}) =
            note.confidence.value_or(1);
    for (int i = 0; i < static_cast<int>(said.total()); ++i) claims.push_back({said(i), places(i) != '.'});
}

std::string fault_in_tune(const PhotoBars& read, std::vector<TuneNote> tune) {
    const double beat = read.readings.front().staff.value_or(StaffFacts{}).steps_per_beat.value_or(1);
    std::vector<TuneNote> heard;
    int start = 0;
    for (const Bar& bar : read.bars) {
        for (const Note& note : bar.notes)
            heard.push_back({(start + note.step) / beat, note.pitch.midi, note.length / beat});
        start += bar.steps;
    }
    for (std::vector<TuneNote>* notes : {&heard, &tune}) std::sort(notes->begin(), notes->end());
    const auto [found, truth] = std::ranges::mismatch(heard, tune);
    if (found == heard.end() && truth == tune.end()) return "";
    return fmt::format("wrong from beat {}", (truth == tune.end() ? *found : *truth).start + 1);
}

void compare_bars(const Case& subject, Verdict& verdict) {
    const std::vector<Bar>& bars = verdict.read.bars;
    const Turn taken = verdict.read.turn;
    if (bars.size() != subject.bars.size()) {
        verdict.why = fmt::format("{} bars, should be {}", bars.size(), subject.bars.size());
        return;
    }
    for (std::size_t i = 0; i < subject.bars.size() && verdict.why.empty(); ++i) {
        const bool left_turned = subject.turn != Turn{} && followed_by(subject.turn, taken) != Turn{};
        const cv::Mat1b places = left_turned ? cv::Mat1b(turned(subject.bars[i], subject.turn)) : subject.bars[i];
        add_claims(bars[i], places, verdict.claims);
        verdict.why =
            left_turned && taken != Turn{} ? "turned the wrong way" : fault_in(bars[i], places, subject.pitches);
        for (const Note& note : verdict.why.empty() ? bars[i].notes : std::vector<Note>()) {
            const auto letter = static_cast<char>(places(places.rows - 1 - note.row.value_or(0), note.step));
            verdict.colors += letter != '?' ? 1 : 0;
            verdict.right_colors +=
                letter == color_letters[static_cast<std::size_t>(note.color.value_or(Color::black))] ? 1 : 0;
        }
    }
}

}  // namespace

Verdict judge(const Case& subject) {
    Verdict verdict;
    const auto load = [&](Turn turn, int side) {
        const LoadOptions options{turn.clockwise, side, turn.mirror};
        return subject.file.empty() ? photo_from_pixels(subject.pixels, options) : decode_photo(subject.file, options);
    };
    try {
        verdict.read = build_bars(read_board(load, {.grid = subject.settings}));
    } catch (const Failure& refusal) {
        return subject.expected == Expected::read ? Verdict{Outcome::flagged, refusal.what()} : Verdict{};
    }
    const PhotoBars& read = verdict.read;
    const auto warned = std::ranges::find_if(read.bars, [](const Bar& bar) { return !bar.doubts.empty(); });
    const bool is_warned = warned != read.bars.end();
    if (subject.expected == Expected::warn && is_warned) return {};
    if (subject.expected == Expected::tell && (is_warned || !read.notices.empty())) return {};
    if (subject.expected != Expected::read) {
        verdict.why = "should be refused or told of";
    } else if (!subject.tune.empty()) {
        verdict.why = fault_in_tune(read, subject.tune);
    } else {
        compare_bars(subject, verdict);
    }
    if (!verdict.why.empty()) verdict.outcome = is_warned ? Outcome::flagged : Outcome::silent;
    if (is_warned) verdict.why += " (" + warnings_of(*warned).front() + ")";
    return verdict;
}

}  // namespace notebar::check
