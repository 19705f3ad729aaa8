#pragma once

#include <string_view>

#include "paint/canvas.h"

// The outlines of signs in the music fonts that Debian packages.
namespace notebar::paint {

enum class Glyph {
    treble_clef,
    bass_clef,
    alto_clef,
    common_time,
    cut_time,
    sharp,
    flat,
    natural,
    quarter_rest,
    eighth_rest,
    sixteenth_rest,
    whole_note,
};

// Closed paths that are filled together, so that inner ones are holes.
using Contours = std::vector<Path>;

constexpr int music_font_count = 7;
constexpr int text_font_count = 7;

// Both fill the square from 0, 0 to 1, 1. They throw std::runtime_error if a font is not installed.
const Contours& glyph_contours(int music_font, Glyph glyph);
const Contours& digit_contours(int text_font, int digit);

}  // namespace notebar::paint
