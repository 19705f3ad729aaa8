#pragma once

#include <map>
#include <span>

#include "paint/piece_box.h"
#include "paint/sign_pen.h"
#include "paint/tune.h"

namespace notebar::paint {

// A sign as the network is to report it.
struct PaintedSign {
    SignKind kind = SignKind::note;
    cv::Point2f centre;
    std::optional<int> height;  // of a head, in half spaces above the bottom line
    std::optional<Color> color;
    const WrittenChord* chord = nullptr;  // of a head or a rest
    std::optional<int> digit;
};

// Where a staff's signs stand, in spaces from its start. Staves that sound together share one.
struct StaffPlan {
    float clef = 0;
    float key = 0;
    float key_step = 0;
    float metre = 0;
    std::map<int, float> chords;  // by start, in 48ths of a beat
    std::vector<float> bar_lines;
    float length = 0;
};

StaffPlan plan_staves(Dice& dice, std::span<const Tune> tunes, const SignStyle& style);

// What a staff's signs leave on a board.
struct Inking {
    std::map<Color, cv::Mat1b> signs;  // by the colour that they are to have
    cv::Mat1b rules;                   // bar lines and ledger lines, in the staff's own ink
    cv::Mat1b knocked_out;             // letters inside heads
    std::vector<Piece> magnets;
    std::vector<PaintedSign> labels;
};

struct EngravingOrder {
    SignStyle style;
    std::vector<Color> colors;  // of the notes; the first is that of all other signs
    PieceBox* magnets = nullptr;
    float magnet_share = 0;  // of the quarter notes
};

// Writes the tune on the staff, with whatever else a page for beginners may have: words, fingerings and accents.
void engrave(Dice& dice, Canvas& canvas, const Ruling& staff, const Tune& tune, const StaffPlan& plan,
             const EngravingOrder& order, Inking& inking);

}  // namespace notebar::paint
