#include "check/notation_case.h"

#include <map>

#include "paint/camera.h"
#include "paint/notation.h"
#include "photo/load/load.h"

namespace notebar::check {
namespace {

// Worked out here, from the letters, and not by the program's own rules.
int written_pitch(const paint::TuneStyle& style, int height, std::optional<int> accidental) {
    constexpr std::string_view letters = "CDEFGAB";
    const int place = height + (style.clef == SignKind::bass_clef ? 18 : 30);
    const char letter = letters[place % 7];
    const std::string_view in_key =
        std::string_view(style.sharps > 0 ? "FCGDAEB" : "BEADGCF").substr(0, std::abs(style.sharps));
    const int by_key = in_key.find(letter) == std::string_view::npos ? 0 : style.sharps > 0 ? 1 : -1;
    return 12 * (place / 7 + 1) + static_cast<int>(std::string_view("C D EF G A B").find(letter)) +
           accidental.value_or(by_key);
}

void add_notes(const paint::Tune& tune, double start, std::vector<TuneNote>& notes) {
    std::map<std::pair<int, int>, int> accidentals;  // by measure and height
    for (const paint::WrittenChord& chord : tune.chords) {
        const int measure = tune.style.has_bar_lines ? static_cast<int>(chord.start / tune.style.measure_beats()) : 0;
        for (const auto& [height, sign] : chord.heads) {
            if (sign) accidentals[{measure, height}] = sign == SignKind::sharp ? 1 : sign == SignKind::flat ? -1 : 0;
            const auto held = accidentals.find({measure, height});
            const int pitch = written_pitch(tune.style, height,
                                            held == accidentals.end() ? std::nullopt : std::optional(held->second));
            notes.push_back({start + chord.start, pitch, chord.beats()});
        }
    }
}

}  // namespace

Case notation_case(paint::Dice& dice) {
    const int staves = dice.one_of({1, 1, 1, 2, 2, 3});
    const paint::Notation notation = paint::any_notation(dice, staves, 2, false);
    const paint::PaintedBoard board = paint::paint_notation(dice, notation, {.scale = 28, .surround = 4}).board;
    Case written{"notation", paint::photo_of(dice, board, std::clamp(cvRound(board.area.width * 24), 800, 1800))};
    double start = 0;
    for (const paint::Tune& tune : notation.tunes) {
        add_notes(tune, start, written.tune);
        if (!notation.joined) start += tune.measures * tune.style.measure_beats();
    }
    if (written.tune.empty()) return notation_case(dice);
    if (notation.tunes[0].style.clef && dice.chance(0.3F))
        written.pixels = turned(written.pixels, {90 * dice.whole(0, 3), dice.chance(0.3F)});
    return written;
}

}  // namespace notebar::check
