#pragma once

#include <array>

#include "photo/signs/sign_kinds.h"
#include "score/reading.h"

namespace notebar {

// Something on a staff. All but the places are probabilities.
struct SeenSign {
    SignKind kind = SignKind::magnet;
    float x = 0;       // in spaces from the staff's start
    float height = 0;  // in half spaces above the bottom line
    Spot spot;
    float confidence = 0;  // that anything is there
    float sure_of_kind = 1;

    // Of a head or a rest.
    std::array<float, sign_value_count> values{0, 0, 1, 0, 0};
    float dotted = 0;
    float bowed = 0;  // a tie or a slur starts here
    float triplet = 0;
    float on_line = 0.5F;
    bool has_room = true;       // a head that is far outside has none, unless a ledger line is drawn for it
    std::vector<Color> colors;  // the likeliest first
    std::vector<Shape> shapes;

    int digit = 0;
    std::array<float, 4> poses{};  // of a clef: upright, mirrored, flipped over, or both

    bool is_head() const { return kind == SignKind::note || kind == SignKind::magnet; }
    bool is_clef() const { return kind >= SignKind::treble_clef && kind <= SignKind::other_clef; }
    bool is_accidental() const { return kind >= SignKind::sharp && kind <= SignKind::natural; }
    bool is_of_metre() const { return kind >= SignKind::digit && kind <= SignKind::cut_time; }
    bool is_bar_line() const { return kind == SignKind::bar_line || kind == SignKind::repeat; }
};

// The heights of the outer lines are 0 and this.
constexpr int top_line_height = 8;

}  // namespace notebar
