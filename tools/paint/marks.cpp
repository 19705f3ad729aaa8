#include "paint/marks.h"

#include <opencv2/imgproc.hpp>

namespace notebar::paint {
namespace {

// Chaikin's corner cutting.
Path rounded(Path path) {
    for (int pass = 0; pass < 3; ++pass) {
        Path finer{path.front()};
        for (std::size_t i = 0; i + 1 < path.size(); ++i) {
            finer.push_back(path[i] * 0.75F + path[i + 1] * 0.25F);
            finer.push_back(path[i] * 0.25F + path[i + 1] * 0.75F);
        }
        finer.push_back(path.back());
        path = finer;
    }
    return path;
}

// A broad nib: thick across one direction and thin along it.
void stroke_with_nib(const Canvas& canvas, cv::Mat1b& mask, const Path& path, cv::Point2f nib) {
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        canvas.fill(mask, {path[i] - nib, path[i] + nib, path[i + 1] + nib, path[i + 1] - nib});
    }
}

}  // namespace

void draw_line(Dice& dice, const Canvas& canvas, cv::Mat1b& mask, const Pen& pen, cv::Point2f from, cv::Point2f to) {
    const auto length = static_cast<float>(cv::norm(to - from));
    const cv::Point2f along = (to - from) / length;
    const cv::Point2f across{-along.y, along.x};
    from -= along * (pen.overshoot * dice.between(-0.15F, 1));
    to += along * (pen.overshoot * dice.between(-0.15F, 1));
    const int bends = 2 + cvRound(length / dice.between(1.5F, 3));
    Path path;
    for (int i = 0; i <= bends; ++i) {
        path.push_back(from + (to - from) * (static_cast<float>(i) / static_cast<float>(bends)) +
                       across * dice.around(pen.wobble));
    }
    canvas.stroke(mask, rounded(path), pen.width, pen.wobble > 0 ? dice.whole(190, 255) : 255);
}

std::string any_word(Dice& dice) {
    if (dice.chance(0.3F))
        return dice.one_of(
            {"Do", "Re", "Mi", "Fa", "Sol", "La", "Si", "DO", "SOL", "hi", "la", "C#4", "Bb", "12", "C4"});
    const std::string letters = "0123456789123456789ABCDEFGABCDEFGHOQRSXabdefgox?#&@";
    return {letters[dice.whole(0, static_cast<int>(letters.size()) - 1)]};
}

void write_text(Dice& dice, Canvas& canvas, const std::string& text, const cv::Rect2f& box) {
    const int font =
        dice.one_of<int>({cv::FONT_HERSHEY_SIMPLEX, cv::FONT_HERSHEY_SIMPLEX, cv::FONT_HERSHEY_DUPLEX,
                          cv::FONT_HERSHEY_COMPLEX, cv::FONT_HERSHEY_TRIPLEX, cv::FONT_HERSHEY_SCRIPT_SIMPLEX});
    constexpr int pad = 12;
    const int thickness = dice.one_of({3, 4, 5, 5, 6, 7, 9});
    const cv::Size size = cv::getTextSize(text, font, 2, thickness, nullptr);
    cv::Mat1b glyphs = cv::Mat1b::zeros(size.height + 2 * pad, size.width + 2 * pad);
    cv::putText(glyphs, text, {pad, pad + size.height}, font, 2, 255, thickness, cv::LINE_AA);

    const float tall = box.height * canvas.scale / static_cast<float>(size.height);
    const float wide =
        std::min(tall * dice.between(0.7F, 1.1F), box.width * canvas.scale / static_cast<float>(size.width));
    cv::resize(glyphs, glyphs, {}, wide, std::min(tall, 1.6F * wide), cv::INTER_AREA);
    const cv::Point2f centre = (box.tl() + box.br()) * (canvas.scale / 2);
    const cv::Point2f lean = dice.shift(0.15F);
    const cv::Point2f half(static_cast<float>(glyphs.cols) / 2, static_cast<float>(glyphs.rows) / 2);
    const cv::Rect place = cv::Rect(centre - half * 1.3F, centre + half * 1.3F) & cv::Rect({}, canvas.writing.size());
    if (place.empty()) return;
    const cv::Point2f origin = centre - cv::Point2f(place.tl());
    const cv::Matx23f slant(1, lean.x, origin.x - half.x - lean.x * half.y, lean.y / 2, 1,
                            origin.y - half.y - lean.y / 2 * half.x);
    cv::Mat1b placed;
    cv::warpAffine(glyphs, placed, slant, place.size());
    cv::Mat target = canvas.writing(place);
    cv::max(target, cv::Mat(placed), target);
}

void scribble(Dice& dice, Canvas& canvas, cv::Point2f centre) {
    Path path;
    for (int i = dice.whole(3, 6); i > 0; --i) path.push_back(centre + dice.shift(0.42F));
    canvas.stroke(canvas.writing, rounded(path), dice.between(0.03F, 0.07F));
}

void draw_clef(Dice& dice, Canvas& canvas, const Tint& ink, cv::Point2f top) {
    const Path treble{{1.3F, 3.6F}, {0.7F, 3.1F}, {1.1F, 2.2F}, {2.3F, 2.3F}, {2.5F, 3.6F},  {1.5F, 4.3F},
                      {0.1F, 3.7F}, {0, 2},       {1.7F, 0.5F}, {2, -0.6F},   {1.6F, -1.7F}, {0.9F, -0.6F},
                      {1.2F, 1.5F}, {1.9F, 5.1F}, {1.3F, 5.8F}, {0.6F, 5.3F}};
    const Path bass{{0.4F, 1}, {0.2F, 0.3F}, {1.1F, -0.2F}, {2.2F, 0.6F}, {1.9F, 2.3F}, {0.1F, 3.5F}};
    const bool is_treble = dice.chance(0.7F);
    const float size = dice.between(0.62F, 1.1F);
    const cv::Point2f stretch{size * dice.between(0.8F, 1.15F), size};
    if (is_treble) top.y += dice.between(-0.3F, 0.6F);
    const auto place = [&](cv::Point2f point) {
        return top + cv::Point2f(point.x * stretch.x, 2 + (point.y - 2) * stretch.y);
    };
    Path path;
    for (const cv::Point2f& point : is_treble ? treble : bass) path.push_back(place(point + dice.shift(0.1F)));
    path = rounded(path);

    cv::Mat1b mask = canvas.blank_mask();
    canvas.stroke(mask, path, dice.between(0.05F, 0.14F));
    const cv::Point2f nib = dice.chance(0.6F) ? cv::Point2f(0.7F, 0.7F) : dice.direction();
    if (dice.chance(0.85F)) stroke_with_nib(canvas, mask, path, nib * dice.between(0.08F, 0.27F));
    if (is_treble && dice.chance(0.6F)) {
        // Printed clefs have a heavy, pointed head.
        const cv::Point2f head = place({1.6F, -1.1F});
        const float half = dice.between(0.25F, 0.5F) * size;
        canvas.fill(mask, {head + cv::Point2f(0, -1.3F * half), head + cv::Point2f(half, 0.4F * half),
                           head + dice.shift(0.15F), head + cv::Point2f(-half, 0.5F * half)});
    }
    const cv::Point2f ball = is_treble ? path.back() + cv::Point2f(0.15F, -0.15F) : path.front();
    if (dice.chance(0.85F)) canvas.stroke(mask, {ball, ball}, dice.between(0.35F, 0.85F) * size);
    if (!is_treble) {
        const float dot = dice.between(0.2F, 0.36F);
        for (const float y : {0.5F, 1.5F}) canvas.stroke(mask, {place({2.6F, y}), place({2.6F, y})}, dot);
    }
    canvas.apply(mask, ink);
}

void scatter_specks(Dice& dice, Canvas& canvas, const Tint& ink, const cv::Rect2f& area) {
    cv::Mat1b mask = canvas.blank_mask();
    for (int speck = dice.whole(1, 1 + cvRound(area.area() / 4)); speck > 0; --speck) {
        const cv::Point2f centre = dice.inside(area);
        const bool scratch = dice.chance(0.3F);
        canvas.stroke(mask, {centre, centre + dice.shift(scratch ? 1.5F : 0.04F)},
                      scratch ? 0.02F : dice.scale(0.03F, 0.15F), dice.whole(60, 255));
    }
    canvas.apply(mask, dice.chance(0.7F) ? ink : Tint::all(0.7F));
}

void wipe_ink(Dice& dice, Canvas& canvas, const Tint& ink, const cv::Rect2f& area) {
    cv::Mat1b mask = canvas.blank_mask();
    for (int smear = dice.whole(1, 2 + cvRound(area.area() / 3)); smear > 0; --smear) {
        const cv::Point2f centre = dice.inside(area);
        const float reach = dice.between(0.3F, 1);
        Path path;
        for (int i = dice.whole(2, 5); i > 0; --i) path.push_back(centre + dice.shift(reach));
        canvas.stroke(mask, path, dice.between(0.08F, 0.45F), dice.whole(100, 255));
    }
    cv::GaussianBlur(mask, mask, {}, canvas.scale * dice.scale(0.012F, 0.08F));
    canvas.apply(mask, ink, dice.between(0.12F, 0.55F) * (ink[1] > 0.5F ? 0.3F : 1));
}

}  // namespace notebar::paint
