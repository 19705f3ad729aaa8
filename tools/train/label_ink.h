#pragma once

#include "paint/marks.h"
#include "train/fonts.h"
#include "train/label_text.h"

namespace notebar::train {

// The lettering of one board: a font, or a hand of the painter's strokes.
class Letterer {
public:
    // Some fonts are `held_out` of the training, to check it.
    Letterer(paint::Dice& dice, bool held_out);

    // Cut to the ink, with capitals about glyph_height high.
    cv::Mat1b write(const LabelText& label);

private:
    cv::Mat1b in_font(Font& font, const LabelText& label);
    cv::Mat1b in_strokes(const LabelText& label);

    paint::Dice& dice_;
    paint::Script script_;
    Font* font_ = nullptr;
    float unevenness_ = 0;  // of a font's letters, from 0 to 1
};

}  // namespace notebar::train
