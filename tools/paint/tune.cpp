#include "paint/tune.h"

#include <algorithm>
#include <string_view>

namespace notebar::paint {
namespace {

// Digits are values, as in SignValue. A dot follows its note, "-" is a beam, and "t" starts a triplet.
constexpr std::array<std::string_view, 20> plain_figures{"0",  "0",  "1",   "1",   "1",   "1.",     "2",
                                                         "2",  "2",  "2",   "2",   "2",   "3-3",    "3-3",
                                                         "33", "33", "2.3", "32.", "323", "3-3-3-3"};
constexpr std::array<std::string_view, 8> advanced_figures{"4-4-4-4", "3.-4", "3-4-4",  "4-4-3",
                                                           "t3-3-3",  "443",  "t3-3-3", "t222"};

std::vector<WrittenChord> chords_of(std::string_view figure) {
    std::vector<WrittenChord> chords;
    for (const char letter : figure) {
        if (letter == '.') chords.back().dotted = true;
        if (letter == '-') chords.back().beamed_to_next = true;
        if (letter >= '0' && letter <= '4')
            chords.push_back({.value = static_cast<SignValue>(letter - '0'), .in_triplet = figure[0] == 't'});
    }
    return chords;
}

std::vector<WrittenChord> any_figure(Dice& dice, const TuneStyle& style, double room) {
    if (room < 1) return chords_of("3");
    while (!style.in_beats) {
        std::vector<WrittenChord> chords = chords_of(
            style.advanced && dice.chance(0.3F) ? advanced_figures.at(dice.whole(0, advanced_figures.size() - 1))
                                                : plain_figures.at(dice.whole(0, plain_figures.size() - 1)));
        double beats = 0;
        for (const WrittenChord& chord : chords) beats += chord.beats();
        if (beats < room + 0.01) return chords;
    }
    return chords_of("2");
}

std::vector<WrittenHead> any_heads(Dice& dice, const TuneStyle& style, int lowest) {
    constexpr int highest = 12;
    std::vector<WrittenHead> heads{{lowest}};
    for (int more = dice.chance(style.chord_share) ? dice.whole(1, 2) : 0; more > 0; --more) {
        const int leap = style.in_beats ? dice.whole(2, 5) : dice.one_of({1, 2, 2, 2, 2, 2, 2, 3, 3, 4, 5, 7});
        if (heads.back().height + leap <= highest) heads.push_back({heads.back().height + leap});
    }
    if (dice.chance(style.accidental_share)) {
        const SignKind accidental = dice.one_of({SignKind::sharp, SignKind::flat, SignKind::natural});
        heads[dice.whole(0, static_cast<int>(heads.size()) - 1)].accidental = accidental;
    }
    return heads;
}

}  // namespace

TuneStyle any_tune_style(Dice& dice, bool in_beats, bool advanced) {
    TuneStyle style{.in_beats = in_beats, .advanced = advanced && !in_beats};
    if (dice.chance(in_beats ? 0.8F : 0.95F))
        style.clef = dice.chance(0.68F) ? SignKind::treble_clef : SignKind::bass_clef;
    if (style.clef && dice.chance(0.5F)) style.sharps = dice.one_of({1, 1, 1, 2, 2, 3, 4, -1, -1, -1, -2, -2, -3, -4});
    style.metre = dice.one_of<Metre>({{4, 4}, {4, 4}, {4, 4}, {3, 4}, {3, 4}, {2, 4}, {2, 2}, {6, 8}});
    style.has_bar_lines = dice.chance(in_beats ? 0.5F : 0.85F);
    style.shows_metre = style.clef && style.has_bar_lines && dice.chance(0.75F);
    style.chord_share = dice.one_of({0.F, 0.F, 0.F, 0.15F, 0.5F});
    style.rest_share = dice.one_of({0.F, 0.1F, 0.2F, 0.35F});
    style.accidental_share = dice.one_of({0.F, 0.F, 0.15F, 0.35F});
    return style;
}

Tune any_tune(Dice& dice, const TuneStyle& style, int measures) {
    Tune tune{style, measures};
    // Up to two ledger lines.
    const int beyond = dice.one_of({1, 2, 2, 2, 4});
    int height = dice.whole(-beyond, 8 + beyond);
    double now = 0;
    for (int measure = 1; measure <= measures; ++measure) {
        const double end = measure * style.measure_beats();
        while (now < end - 0.01) {
            std::vector<WrittenChord> figure = any_figure(dice, style, end - now + 0.001);
            const bool is_group = std::ranges::any_of(figure, &WrittenChord::beamed_to_next) || figure[0].in_triplet;
            for (WrittenChord& chord : figure) {
                chord.start = now;
                now += chord.beats();
                const bool leaps = !is_group && dice.chance(0.4F);
                height = leaps ? dice.whole(-beyond, 8 + beyond) : height + dice.whole(-2, 2);
                height = std::clamp(height, -beyond, 8 + beyond);
                if (is_group || !dice.chance(style.rest_share)) chord.heads = any_heads(dice, style, height);
                if (style.advanced && !tune.chords.empty() && tune.chords.back().heads.size() == 1 &&
                    chord.heads.size() == 1 && dice.chance(0.25F)) {
                    tune.chords.back().bowed_to_next = true;
                    if (dice.chance(0.7F)) chord.heads = {{tune.chords.back().heads[0].height}};
                }
                tune.chords.push_back(chord);
            }
        }
        now = end;
    }
    return tune;
}

}  // namespace notebar::paint
