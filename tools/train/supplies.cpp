#include "train/supplies.h"

#include <opencv2/imgproc.hpp>

#include "photo/load/load.h"
#include "train/fonts.h"

namespace notebar::train {
namespace {

using namespace paint;

cv::Mat1b line_in(Font& font, const std::string& text) {
    constexpr int height = static_cast<int>(glyph_height);
    cv::Mat1b line = cv::Mat1b::zeros(height + 2 * type_padding, 2 * height * static_cast<int>(text.size() + 1));
    cv::Point2f pen(type_padding, type_padding + height);
    for (const char letter : text) {
        const std::optional<Glyph>& glyph = font.glyph(letter);
        if (!glyph) continue;
        const cv::Rect whole(pen + glyph->corner, glyph->ink.size());
        if (const cv::Rect place = whole & cv::Rect({}, line.size()); !place.empty())
            line(place) |= glyph->ink(place - whole.tl());
        pen.x += glyph->advance;
    }
    return line.colRange(0, std::min(line.cols, cvCeil(pen.x) + type_padding + 1));
}

Typeface any_typeface(Dice& dice) {
    Font& font = any_font(dice, dice.chance(0.6F) ? FontKind::print : FontKind::hand);
    return [&font](const std::string& text) { return line_in(font, text); };
}

// The MATE desktop's wallpapers: none shows a board.
std::vector<cv::Mat3b> load_pictures() {
    std::vector<cv::Mat3b> pictures;
    for (const std::string name :
         {"abstract/Elephants", "nature/Aqua", "nature/Blinds", "nature/Dune", "nature/FreshFlower", "nature/Garden",
          "nature/GreenMeadow", "nature/LadyBird", "nature/RainDrops", "nature/Storm", "nature/TwoWings", "nature/Wood",
          "nature/YellowFlower"})
        pictures.push_back(load_photo("/usr/share/backgrounds/mate/" + name + ".jpg").pixels);
    return pictures;
}

cv::Mat3f any_picture(Dice& dice, cv::Size size) {
    static const std::vector<cv::Mat3b> pictures = load_pictures();
    const cv::Mat3b& whole = pictures[dice.whole(0, static_cast<int>(pictures.size()) - 1)];
    const cv::Size part = cv::Size2f(whole.size()) * dice.scale(0.25F, 1);
    const cv::Point corner{dice.whole(0, whole.cols - part.width), dice.whole(0, whole.rows - part.height)};
    cv::Mat3b cut;
    cv::resize(whole({corner, part}), cut, size);
    if (dice.chance(0.5F)) cv::flip(cut, cut, dice.whole(-1, 1));
    cv::Mat1f curve(1, 256);
    for (int level = 0; level < curve.cols; ++level)
        curve(level) = std::pow(static_cast<float>(level) / 255, display_gamma);
    cv::Mat3f light;
    cv::LUT(cut, curve, light);
    // Few pictures stand for many when their colours are mixed anew.
    if (dice.chance(0.6F)) {
        cv::Matx33f mixing;
        for (float& share : mixing.val) share = dice.between(0, 0.7F);
        cv::transform(light, light, mixing);
    }
    return light;
}

}  // namespace

const Supplies& packaged_supplies() {
    static const Supplies supplies{any_typeface, any_picture};
    return supplies;
}

}  // namespace notebar::train
