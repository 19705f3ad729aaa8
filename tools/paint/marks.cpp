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

cv::Mat1b hershey_line(const Script& script, const std::string& text) {
    const int thickness = std::max(2, cvRound(script.weight * 40));
    const cv::Size size = cv::getTextSize(text, script.typeface, 2, thickness, nullptr);
    cv::Mat1b glyphs = cv::Mat1b::zeros(size + cv::Size(2, 2) * type_padding);
    cv::putText(glyphs, text, {type_padding, type_padding + size.height}, script.typeface, 2, 255, thickness,
                cv::LINE_AA);
    return glyphs;
}

void set_type(Dice& dice, const Canvas& canvas, cv::Mat1b& mask, cv::Mat1b glyphs, const cv::Rect2f& box) {
    const cv::Size size = glyphs.size() - cv::Size(2, 2) * type_padding;
    const float tall = box.height * canvas.scale / static_cast<float>(size.height);
    const float wide =
        std::min(tall * dice.between(0.8F, 1.1F), box.width * canvas.scale / static_cast<float>(size.width));
    const cv::Size scaled(cvCeil(static_cast<float>(glyphs.cols) * wide),
                          cvCeil(static_cast<float>(glyphs.rows) * std::min(tall, 1.4F * wide)));
    cv::resize(glyphs, glyphs, scaled, 0, 0, cv::INTER_AREA);
    const cv::Rect whole(cv::Point((box.tl() + box.br()) * (canvas.scale / 2)) - cv::Point(scaled / 2), scaled);
    const cv::Rect place = whole & cv::Rect({}, mask.size());
    if (place.empty()) return;
    cv::Mat target = mask(place);
    cv::max(target, cv::Mat(glyphs(place - whole.tl())), target);
}

// Two eyes and a mouth, about the size of a ring of that radius.
std::vector<Path> face_strokes(Dice& dice, float size) {
    const float apart = dice.between(0.2F, 0.42F) * size;
    const cv::Point2f eye(0, dice.chance(0.5F) ? 0.03F : dice.between(0.1F, 0.35F) * size);
    const float smile = dice.one_of({0.3F, 0.3F, 0.4F, 0.F, -0.2F});
    const cv::Point2f left(-apart, -0.45F * size);
    const cv::Point2f right(apart, -0.45F * size);
    const cv::Point2f lip = cv::Point2f(0, 0.25F + smile) * size + dice.shift(0.06F);
    return {{left, left + eye},
            {right, right + eye},
            curve_through({cv::Point2f(-0.55F, 0.25F) * size, lip, cv::Point2f(0.55F, 0.25F) * size})};
}

// In a cell from -1 to 1 each way.
std::vector<Path> mark_strokes(Dice& dice, Mark kind) {
    const float size = dice.between(0.4F, 0.88F);
    const float shake = dice.chance(0.2F) ? 0 : dice.between(0.05F, 0.25F) * size;
    const auto near = [&](float x, float y) { return cv::Point2f(x, y) * size + dice.shift(shake); };
    Path path;
    if (kind == Mark::cross) {
        return {curve_through({near(-1, -1), near(0, 0) / 2, near(1, 1)}),
                curve_through({near(1, -1), near(0, 0) / 2, near(-1, 1)})};
    }
    if (kind == Mark::tick) return {{near(-0.8F, 0.1F), near(-0.25F, 0.8F), near(1, -1)}};
    if (kind == Mark::star)
        return {{near(0, -1), near(0.6F, 0.9F), near(-1, -0.3F), near(1, -0.3F), near(-0.6F, 0.9F), near(0, -1)}};
    if (kind == Mark::ring || kind == Mark::face) {
        const float start = dice.between(0, full_turn);
        const float narrow = shake > 0 ? dice.between(0.65F, 1) : 1;
        for (int i = 0, count = shake > 0 ? dice.whole(8, 10) : 8; i <= count; ++i) {
            const float angle = start + full_turn * static_cast<float>(i) / 8;
            path.push_back(cv::Point2f(narrow * std::cos(angle), std::sin(angle)) * size + dice.shift(shake / 2.5F));
        }
        std::vector<Path> strokes = kind == Mark::face ? face_strokes(dice, size) : std::vector<Path>();
        if (kind == Mark::ring || dice.chance(0.6F)) strokes.push_back(curve_through(path));
        return strokes;
    }
    // To and fro: over a dot, a printed ring or the whole cell.
    const float reach = kind == Mark::dot ? dice.between(0.13F, 0.2F) : dice.between(0.7F, 1);
    const int passes = dice.whole(7, 16);
    const float lean = dice.around(kind == Mark::blot ? 0.15F : 0.5F);
    for (int i = 0; i <= passes; ++i) {
        const float y = 2 * static_cast<float>(i) / static_cast<float>(passes) - 1;
        const float x =
            (i % 2 == 0 ? 1.F : -1.F) * (kind != Mark::hatching ? std::sqrt(1.05F - y * y) : dice.between(0.8F, 1));
        path.push_back(cv::Point2f(x, std::clamp(y + lean * x, -1.F, 1.F)) * reach);
    }
    return {path};
}

}  // namespace

Script any_script(Dice& dice, const Supplies* supplies) {
    Script script{.hand = any_handwriting(dice), .weight = dice.scale(0.06F, 0.22F)};
    if (dice.chance(0.3F)) {
        script.typeface = dice.one_of<int>(
            {cv::FONT_HERSHEY_SIMPLEX, cv::FONT_HERSHEY_DUPLEX, cv::FONT_HERSHEY_COMPLEX, cv::FONT_HERSHEY_TRIPLEX});
    }
    if (supplies != nullptr && dice.chance(0.5F)) script.font = supplies->any_typeface(dice);
    return script;
}

std::string any_word(Dice& dice) {
    if (dice.chance(0.3F))
        return dice.one_of(
            {"Do", "Re", "Mi", "Fa", "Sol", "La", "Si", "DO", "SOL", "hi", "la", "C#4", "Bb", "12", "C4", "TA"});
    const std::string letters = "123456789123456789ABCDEFGABCDEFGHRSabdefg?#";
    return {letters[dice.whole(0, static_cast<int>(letters.size()) - 1)]};
}

void write_text(Dice& dice, const Canvas& canvas, cv::Mat1b& mask, const Script& script, const std::string& text,
                const cv::Rect2f& box) {
    const bool is_ascii = std::ranges::all_of(text, [](unsigned char letter) { return letter < 0x80; });
    if (is_ascii && (script.font || script.typeface >= 0))
        return set_type(dice, canvas, mask, script.font ? script.font(text) : hershey_line(script, text), box);
    std::vector<Path> strokes = strokes_of(dice, script.hand, text);
    const cv::Rect2f bounds = bounds_of(strokes);
    const float wide = std::min(box.height, box.width / std::max(bounds.width, 0.1F));
    const float tall = std::min(box.height, 1.4F * wide);
    for (Path& stroke : strokes) {
        for (cv::Point2f& point : stroke) {
            point -= (bounds.tl() + bounds.br()) / 2;
            point = cv::Point2f(point.x * wide, point.y * tall) + (box.tl() + box.br()) / 2;
        }
        canvas.stroke(mask, stroke, script.weight * tall);
    }
}

void scribble(Dice& dice, Canvas& canvas, cv::Point2f centre) {
    Path path;
    for (int i = dice.whole(3, 5); i > 0; --i) path.push_back(centre + dice.shift(0.42F));
    canvas.stroke(canvas.truth.writing, rounded(path), dice.between(0.02F, 0.06F));
}

void doodle(Dice& dice, Canvas& canvas, const Script& script, const Pen& pen, const cv::Rect2f& area) {
    cv::Mat1b mask = canvas.blank_mask();
    const float width = std::min(pen.width, 0.08F);
    const auto line = [&](cv::Point2f from, cv::Point2f to) {
        canvas.stroke(mask, curve_through({from, (from + to) / 2 + dice.shift(pen.wobble), to}), width);
    };
    const Path box = outline_of(area);
    const int kind = dice.whole(0, 6);
    if (kind <= 1) {
        for (std::size_t i = 0; i < 4; ++i) line(box[i], box[(i + 1) % 4] + dice.shift(pen.wobble));
    }
    if (kind == 2) line(box[3], box[2]);
    if (kind >= 1 && kind <= 3) {
        const float tall = std::min(area.height * 0.7F, dice.between(0.25F, 0.7F));
        for (int row = 0; static_cast<float>(row + 1) * tall * 1.4F <= area.height + 0.01F; ++row) {
            std::string words = dice.one_of({"Our song!", "Bar 1", "VERSE", "loud", "Class 2B", "Key", "Name:"});
            while (static_cast<float>(words.size()) * tall * dice.between(0.7F, 3) < area.width)
                words += " " + any_word(dice);
            write_text(
                dice, canvas, canvas.truth.writing, script, words,
                {area.x + 0.05F, area.y + tall * (0.2F + 1.4F * static_cast<float>(row)), area.width - 0.1F, tall});
        }
    }
    for (int strokes = kind == 4 ? dice.whole(1, 4) : 0; strokes > 0; --strokes) {
        Path path;
        for (int i = dice.whole(2, 7); i > 0; --i) path.push_back(dice.inside(area));
        canvas.stroke(mask, dice.chance(0.6F) ? curve_through(path) : path, width);
    }
    for (int i = 0, lines = kind == 5 ? dice.whole(1, 4) : 0; i < lines; ++i) {
        const cv::Point2f down(0, std::min(0.25F, area.height / 4) * static_cast<float>(i));
        line(box[0] + down, box[1] + down);
    }
    // A printed code.
    constexpr int modules = 17;
    const float module = std::min(area.width, area.height) / modules;
    for (int i = kind == 6 ? modules * modules : 0; i-- > 0;) {
        const cv::Point2f corner = area.tl() + cv::Point2f(cv::Point(i % modules, i / modules)) * module;
        if (dice.chance(0.4F)) canvas.fill(mask, outline_of({corner, cv::Size2f(module, module) * 0.7F}));
    }
    canvas.apply(mask, dice.chance(0.7F) ? pen.ink : any_tint(dice) * 0.5F, pen.opacity);
}

void draw_mark(Dice& dice, Canvas& canvas, const Path& cell, const Tint& ink, Mark kind) {
    const cv::Point2f middle = (cell[0] + cell[1] + cell[2] + cell[3]) / 4;
    cv::Point2f right = (cell[1] + cell[2]) / 2 - middle;
    cv::Point2f down = (cell[2] + cell[3]) / 2 - middle;
    if (kind == Mark::flood)
        return canvas.paint(oblong(middle, right * 0.97F, down * 0.97F), ink, dice.between(0.7F, 1));
    if (kind != Mark::face && dice.chance(0.5F)) std::swap(right, down);
    const cv::Point2f off = kind == Mark::hatching ? cv::Point2f() : dice.shift(0.08F);
    const bool colours = kind == Mark::dot || kind == Mark::hatching || kind == Mark::blot;
    const float width = colours ? dice.between(0.05F, kind == Mark::dot ? 0.08F : 0.14F)
                                : dice.scale(0.018F, kind == Mark::face ? 0.07F : 0.095F);
    cv::Mat1b mask = canvas.blank_mask();
    for (Path& stroke : mark_strokes(dice, kind)) {
        for (cv::Point2f& point : stroke) point = middle + off + right * point.x + down * point.y;
        canvas.stroke(mask, stroke, width);
    }
    canvas.apply(mask, ink, dice.between(kind == Mark::blot || kind == Mark::face ? 0.45F : 0.7F, 1));
}

void draw_clef(Dice& dice, Canvas& canvas, const Tint& ink, cv::Point2f top, bool is_treble) {
    const Path treble{{1.3F, 3.6F}, {0.7F, 3.1F}, {1.1F, 2.2F}, {2.3F, 2.3F}, {2.5F, 3.6F},  {1.5F, 4.3F},
                      {0.1F, 3.7F}, {0, 2},       {1.7F, 0.5F}, {2, -0.6F},   {1.6F, -1.7F}, {0.9F, -0.6F},
                      {1.2F, 1.5F}, {1.9F, 5.1F}, {1.3F, 5.8F}, {0.6F, 5.3F}};
    const Path bass{{0.4F, 1}, {0.2F, 0.3F}, {1.1F, -0.2F}, {2.2F, 0.6F}, {1.9F, 2.3F}, {0.1F, 3.5F}};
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
        const int strength = dice.whole(60, 255);
        const float width = scratch ? 0.02F : dice.scale(0.03F, 0.15F);
        canvas.stroke(mask, {centre, centre + dice.shift(scratch ? 1.5F : 0.04F)}, width, strength);
    }
    canvas.apply(mask, dice.chance(0.7F) ? ink : Tint::all(0.7F));
    // Pale scuffs, in bunches.
    mask = 0;
    const cv::Point2f centre = dice.inside(area);
    const cv::Point2f along = dice.direction();
    for (int scuff = dice.whole(-4, 12); scuff > 0; --scuff) {
        const cv::Point2f start = centre + dice.shift(1.2F);
        const float width = dice.scale(0.03F, 0.2F);
        canvas.stroke(mask, {start, start + along * dice.scale(0.1F, 1.2F)}, width);
    }
    canvas.apply(mask, Tint::all(0.8F), dice.between(0.1F, 0.6F));
}

void wipe_ink(Dice& dice, Canvas& canvas, const Tint& ink, const cv::Rect2f& area) {
    cv::Mat1b mask = canvas.blank_mask();
    for (int smear = dice.whole(1, 2 + cvRound(area.area() / 3)); smear > 0; --smear) {
        const cv::Point2f centre = dice.inside(area);
        const float reach = dice.between(0.3F, 1);
        Path path;
        for (int i = dice.whole(2, 5); i > 0; --i) path.push_back(centre + dice.shift(reach));
        const int strength = dice.whole(100, 255);
        canvas.stroke(mask, path, dice.between(0.08F, 0.45F), strength);
    }
    cv::GaussianBlur(mask, mask, {}, canvas.scale * dice.scale(0.012F, 0.08F));
    canvas.apply(mask, ink, dice.between(0.12F, 0.55F) * (ink[1] > 0.5F ? 0.3F : 1));
}

}  // namespace notebar::paint
