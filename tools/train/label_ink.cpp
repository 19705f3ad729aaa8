#include "train/label_ink.h"

#include <opencv2/imgproc.hpp>

#include "support/text.h"

namespace notebar::train {
namespace {

using paint::Path;

// In heights of a capital: the sheet that a label is written on, and where its first letter's top left lies.
const cv::Size2f sheet_size(14, 2.6F);
const cv::Point2f sheet_start(0.7F, 0.8F);

// Letters of one size. `top` is where a capital's would be, in heights of the first letter.
struct Run {
    std::string_view text;
    float size = 1;
    float top = 0;
};

std::vector<Run> runs_of(paint::Dice& dice, const LabelText& label, bool by_hand) {
    std::string_view rest = label.stem;
    take_character(rest);
    std::vector<Run> runs{{label.stem}};
    // Some hands make the letters after the first much smaller, and some as tall.
    if (by_hand && !rest.empty() && std::isalpha(static_cast<unsigned char>(rest[0])) != 0 && dice.chance(0.4F)) {
        const float size = dice.between(0.65F, std::islower(rest[0]) != 0 ? 1.3F : 1);
        runs = {{std::string_view(label.stem).substr(0, label.stem.size() - rest.size())}, {rest, size, 1 - size}};
    }
    for (const std::string* part : {&label.sign, &label.octave}) {
        if (part->empty()) continue;
        const float size = dice.chance(by_hand ? 0.6F : 0.3F) ? dice.between(0.55F, 0.9F) : 1;
        const bool raised = dice.chance(part == &label.sign ? 0.65F : 0.15F);
        const float top = raised ? dice.between(-0.3F, 0.15F) : 1 - size + dice.between(0, 0.25F);
        runs.push_back({*part, size, size == 1 ? 0 : top});
    }
    return runs;
}

// A pen lands and lifts a little early or late, and often with a hook.
void loosen_ends(paint::Dice& dice, Path& stroke, float untidiness) {
    for (int end = 0; end < 2 && stroke.size() > 1; ++end, std::ranges::reverse(stroke)) {
        const cv::Point2f way = stroke.back() - stroke[stroke.size() - 2];
        if (way == cv::Point2f()) return;
        if (stroke.size() > 8 && dice.chance(0.15F * untidiness)) stroke.pop_back();
        if (dice.chance(0.3F * untidiness)) stroke.push_back(stroke.back() + unit(way) * dice.between(0, 0.18F));
        if (dice.chance(0.12F * untidiness)) stroke.push_back(stroke.back() + dice.shift(0.13F));
    }
}

bool has_letters(Font& font, std::string_view text) {
    while (!text.empty()) {
        if (!font.glyph(take_character(text).value_or('?'))) return false;
    }
    return true;
}

cv::Mat1b cut_to_ink(const cv::Mat1b& sheet) {
    return sheet(cv::boundingRect(sheet));
}

}  // namespace

Letterer::Letterer(paint::Dice& dice, bool held_out) : dice_(dice), script_(paint::any_script(dice)) {
    script_.hand.untidiness *= dice.between(0.8F, 1.35F);
    script_.hand.has_rare_forms = true;
    script_.weight *= dice.between(0.6F, 1);
    const bool by_hand = dice.chance(0.55F);
    if (held_out || dice.chance(0.56F))
        font_ = &any_font(dice, held_out ? FontKind::held_out : by_hand ? FontKind::hand : FontKind::print);
    if (by_hand && !held_out) unevenness_ = dice.between(0, 1);
}

cv::Mat1b Letterer::write(const LabelText& label) {
    const std::string text = label.whole();
    Font* font = font_;
    if (font == nullptr && paint::has_strokes_for(text)) return in_strokes(label);
    while (font == nullptr || !has_letters(*font, text))
        font = &any_font(dice_, dice_.one_of({FontKind::hand, FontKind::hand, FontKind::print}));
    return in_font(*font, label);
}

cv::Mat1b Letterer::in_font(Font& font, const LabelText& label) {
    cv::Mat1b sheet = cv::Mat1b::zeros(sheet_size * glyph_height);
    float left = sheet_start.x * glyph_height;
    const float tracking = dice_.between(-0.02F, 0.06F);
    const float spacing = (tracking + unevenness_ * dice_.between(0, 0.15F)) * glyph_height;
    for (Run run : runs_of(dice_, label, unevenness_ > 0.3F)) {
        while (!run.text.empty()) {
            const Glyph glyph = font.glyph(take_character(run.text).value_or('?')).value_or(Glyph{});
            const cv::Point2f scale = (cv::Point2f(1, 1) + dice_.shift(0.17F * unevenness_)) * run.size;
            const cv::Point2f skew = dice_.shift(0.16F * unevenness_);
            const float baseline =
                (sheet_start.y + run.top + run.size + dice_.around(0.08F * unevenness_)) * glyph_height;
            const cv::Matx22f linear(scale.x, skew.x, skew.y, scale.y);
            const cv::Point2f corner = cv::Point2f(left, baseline) + linear * glyph.corner;
            const int reach = cvRound(glyph_height / 2);
            const cv::Rect area = cv::Rect(cvRound(corner.x) - reach, 0, glyph.ink.cols + 2 * reach, sheet.rows) &
                                  cv::Rect({}, sheet.size());
            left += glyph.advance * scale.x + spacing;
            if (glyph.ink.empty() || area.empty()) continue;
            cv::Mat placed;
            cv::warpAffine(
                glyph.ink, placed,
                cv::Matx23f(scale.x, skew.x, corner.x - static_cast<float>(area.x), skew.y, scale.y, corner.y),
                area.size());
            cv::Mat target = sheet(area);
            cv::max(target, placed, target);
        }
    }
    // A thin font is given a marker's width.
    const cv::Mat1b ink = cut_to_ink(sheet);
    constexpr double thin_cover = 50;
    if (cv::mean(ink)[0] < thin_cover && dice_.chance(0.6F)) {
        const int growth = dice_.whole(2, 4);
        cv::dilate(sheet, sheet, cv::getStructuringElement(cv::MORPH_ELLIPSE, {growth, growth}));
    }
    return cut_to_ink(sheet);
}

cv::Mat1b Letterer::in_strokes(const LabelText& label) {
    const paint::Handwriting& hand = script_.hand;
    std::vector<Path> strokes;
    float left = 0;
    for (const Run& run : runs_of(dice_, label, true)) {
        for (Path& stroke : paint::strokes_of(dice_, hand, run.text)) {
            loosen_ends(dice_, stroke, hand.untidiness);
            for (cv::Point2f& point : stroke) point = point * run.size + cv::Point2f(left, run.top);
            strokes.push_back(std::move(stroke));
        }
        left = paint::bounds_of(strokes).br().x + hand.spacing * dice_.between(0.3F, 1.2F);
    }
    // A broad nib, or a pen that goes over each stroke twice.
    const cv::Point2f nib = dice_.chance(0.2F) ? dice_.direction() * 0.7F : cv::Point2f();
    const paint::Canvas canvas({}, glyph_height, {});
    cv::Mat1b sheet = cv::Mat1b::zeros(cv::Size2f(left + 2 * sheet_start.x, sheet_size.height) * glyph_height);
    for (Path& stroke : strokes) {
        for (cv::Point2f& point : stroke) point += sheet_start;
        const float width = script_.weight * dice_.between(0.85F, 1.15F);
        canvas.stroke(sheet, stroke, width * (nib == cv::Point2f() ? 1 : 0.6F));
        if (nib == cv::Point2f()) continue;
        for (cv::Point2f& point : stroke) point += nib * width + dice_.shift(width * 0.25F);
        canvas.stroke(sheet, stroke, width * 0.6F);
    }
    return cut_to_ink(sheet);
}

}  // namespace notebar::train
