#pragma once

#include <map>
#include <memory>
#include <optional>

#include "paint/dice.h"

struct FT_FaceRec_;

// Letters from the fonts that `./dev train` installs.
namespace notebar::train {

// In pixels: about the height of a capital.
constexpr float glyph_height = 36;

struct Glyph {
    cv::Mat1b ink;
    cv::Point2f corner;  // of the ink, from the pen's place on the baseline
    float advance = 0;
};

class Font {
public:
    // Throws std::runtime_error if it is not installed.
    explicit Font(std::string_view file);

    const std::optional<Glyph>& glyph(char32_t letter);

private:
    std::shared_ptr<FT_FaceRec_> face_;
    std::map<char32_t, std::optional<Glyph>> glyphs_;
};

enum class FontKind { print, hand, held_out };

Font& any_font(paint::Dice& dice, FontKind kind);

}  // namespace notebar::train
