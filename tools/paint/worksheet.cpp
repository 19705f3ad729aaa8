#include "paint/worksheet.h"

namespace notebar::paint {
namespace {

enum class Guide { ring, letter, lettered_ring, dot, tick_box, bonus };

Path ring_at(cv::Point2f middle, float radius) {
    return oval(middle, {radius, 0}, {0, radius});
}

Path closed(Path path) {
    path.push_back(path.front());
    return path;
}

// What is printed in the cells goes by rows, by columns, or by neither.
std::vector<std::string> any_lettering(Dice& dice, cv::Size places) {
    const auto words = dice.one_of<std::vector<std::string>>({{"C", "D", "E", "F", "G", "A", "B"},
                                                              {"A", "B", "C", "D", "E"},
                                                              {"a", "b", "c", "d", "e", "f"},
                                                              {"do", "re", "mi", "fa", "so", "la", "ti"},
                                                              {"1", "2", "3", "4"},
                                                              {"ta", "ti"}});
    const int way = dice.one_of({0, 0, 1, 1, 2, 3});
    std::vector<std::string> texts;
    texts.reserve(places.area());
    for (int i = 0; i < places.area(); ++i) {
        texts.push_back(way == 3   ? any_word(dice)
                        : way == 2 ? std::to_string(i + 1)
                                   : words[(way == 0 ? i / places.width : i % places.width) % words.size()]);
    }
    return texts;
}

}  // namespace

void draw_boxes(Dice& dice, Canvas& canvas, const Ruling& ruling, const Pen& pen) {
    const bool rings = dice.chance(0.55F);
    const float width = std::min(pen.width, 0.07F);
    cv::Mat1b mask = canvas.blank_mask();
    for (int i = 0; i < ruling.places.area(); ++i) {
        const Cell cell{i % ruling.places.width, i / ruling.places.width};
        Path outline = rings ? ring_at(ruling.place(cell), 0.5F) : ruling.box(cell);
        for (cv::Point2f& point : outline) point += dice.shift(pen.wobble * (rings ? 0.12F : 0.6F));
        canvas.stroke(mask, closed(outline), width);
    }
    if (const cv::Point2f out = ruling.gutter * dice.between(0.5F, 1); dice.chance(0.5F))
        canvas.stroke(mask, closed(outline_of({ruling.area().tl() - out, ruling.area().br() + out})), width);
    canvas.apply(mask, pen.ink, pen.opacity);
}

void print_guides(Dice& dice, Canvas& canvas, const Ruling& ruling, const Surface& surface, const Script& script) {
    using enum Guide;
    const Guide guide = ruling.gutter.x > 0 ? letter
                                            : dice.one_of({ring, ring, ring, letter, letter, letter, lettered_ring,
                                                           lettered_ring, lettered_ring, dot, tick_box, bonus, bonus});
    const bool lettered = guide == letter || guide == lettered_ring || guide == bonus;
    const float radius = guide == bonus ? dice.between(0.36F, 0.48F) : dice.between(guide == ring ? 0.2F : 0.3F, 0.44F);
    const float width = dice.scale(0.014F, 0.06F);
    const float tall = guide == letter ? dice.between(0.25F, 0.62F) : radius * dice.between(0.8F, 1.35F);
    const bool by_row = guide != bonus && dice.chance(0.35F);
    const bool letters_match = dice.chance(0.5F);
    const bool tumbled = guide == bonus && dice.chance(0.6F);
    const float share = guide == bonus ? dice.between(0.1F, 0.4F) : 1;
    const float opacity = dice.between(0.45F, 1);
    const std::vector<std::string> texts = any_lettering(dice, ruling.places);
    float hue = dice.between(0, 360);
    const bool colored = by_row || dice.chance(guide == bonus ? 0.7F : 0.15F);
    for (int row = 0; row < ruling.places.height; ++row, hue += by_row ? 47 : 0) {
        cv::Mat1b frames = canvas.blank_mask();
        cv::Mat1b letters = canvas.blank_mask();
        for (int step = 0; step < ruling.places.width; ++step) {
            if (!dice.chance(share)) continue;
            const cv::Point2f middle = ruling.place({step, row});
            if (guide == ring || guide == lettered_ring) canvas.stroke(frames, ring_at(middle, radius), width);
            if (guide == dot) canvas.stroke(frames, {middle, middle}, radius * 0.36F);
            if (guide == tick_box || guide == bonus)
                canvas.stroke(frames, closed(oblong(middle, {radius * 0.9F, 0}, {0, radius * 0.9F})), width);
            if (!lettered) continue;
            const cv::Point2f half(radius * 0.75F, tall / 2);
            write_text(dice, canvas, letters, script, texts[row * ruling.places.width + step],
                       {middle - half, middle + half});
            const int side = cvRound(canvas.scale * 0.8F);
            const cv::Rect square(cv::Point(middle * canvas.scale) - cv::Point(side, side) / 2, cv::Size(side, side));
            if (tumbled && (square & cv::Rect({}, letters.size())) == square)
                cv::rotate(letters(square).clone(), letters(square), dice.whole(0, 2));
        }
        const Tint ink = colored ? tint_within(dice, {hue, 0.7F, 0.6F}, {hue + 4, 0.9F, 0.85F}) : surface.pen.ink;
        canvas.apply(frames, ink, opacity);
        canvas.apply(letters, letters_match ? ink : surface.pen.ink, opacity);
        canvas.truth.writing |= letters;
    }
}

}  // namespace notebar::paint
