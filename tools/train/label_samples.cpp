// The label network sees one label at a time, as photo/labels/ cuts it out.
#include <opencv2/imgproc.hpp>

#include "paint/lighting.h"
#include "paint/surface.h"
#include "photo/labels/label_kinds.h"
#include "support/text.h"
#include "train/samples.h"

namespace notebar::train {
namespace {

using namespace paint;

// Lengths are in heights of the window.
constexpr float label_scale = 72;  // pixels
const cv::Size2f label_area(5.F / 3, 1);
const cv::Point2f label_middle = cv::Point2f(label_area) / 2;

struct LabelText {
    Word word = Word::blank;
    std::string stem;
    Sign sign = Sign::none;
    int octave = 0;

    std::array<std::string, 3> parts() const {
        return {stem, std::array{"", "#", "b"}.at(static_cast<std::size_t>(sign)),
                octave > 0 ? std::to_string(octave) : ""};
    }
};

std::string any_other_word(Dice& dice) {
    if (dice.chance(0.3F))
        return dice.one_of(
            {"K", "L", "M", "N", "P", "R", "T", "U", "V", "W", "X", "Y", "J", "?", "-", "m", "r", "t", "y"});
    if (dice.chance(0.5F)) {
        return dice.one_of({"kick", "snare", "hat", "clap", "tom", "high", "low",          "mid",  "hi",
                            "lo",   "Mon",   "Tue", "Fri",  "Sat", "Sun",  "red",          "blue", "bell",
                            "drum", "Bass",  "HH",  "BD",   "SD",  "TA",   "Ana",          "Ben",  "Sam",
                            "Max",  "Dan",   "Leo", "Bar",  "II",  "IV",   "closed-hi-hat"});
    }
    const std::string_view letters = "abcdefghilmnorstuy";
    std::string word;
    for (int i = dice.whole(3, 6); i > 0; --i) word += letters[dice.whole(0, static_cast<int>(letters.size()) - 1)];
    if (dice.chance(0.5F)) word[0] = static_cast<char>(std::toupper(word[0]));
    return word;
}

LabelText any_label(Dice& dice) {
    constexpr std::array stems{"C", "D", "E", "F", "G", "A", "B", "Do", "Re", "Mi", "Fa", "Sol", "La", "Si", "H"};
    if (dice.chance(0.03F)) return {};
    if (dice.chance(0.09F)) return {Word::other, any_other_word(dice)};
    if (dice.chance(0.18F))
        return {Word::number, std::to_string(dice.chance(0.8F) ? dice.whole(1, 9) : dice.whole(10, 32))};
    const bool solfege = dice.chance(0.3F);
    LabelText label{dice.chance(0.03F) ? Word::h
                                       : static_cast<Word>(dice.whole(0, 6) + (solfege ? steps_an_octave : 0))};
    label.stem = stems.at(static_cast<std::size_t>(label.word));
    if (label.word == Word::sol && dice.chance(0.35F)) label.stem = "So";
    if (label.word == Word::si && dice.chance(0.45F)) label.stem = "Ti";
    if (dice.chance(0.28F)) {
        label.stem = lowercase(label.stem);
    } else if (dice.chance(0.3F)) {
        for (char& letter : label.stem) letter = static_cast<char>(std::toupper(letter));
    }
    if (dice.chance(solfege ? 0.12F : 0.3F)) label.sign = dice.one_of({Sign::sharp, Sign::flat});
    if (dice.chance(solfege ? 0.08F : 0.25F))
        label.octave = dice.chance(0.7F) ? dice.whole(3, 5) : dice.whole(1, octave_count - 1);
    return label;
}

// A pen lands and lifts a little early or late, and often with a hook.
void loosen_ends(Dice& dice, Path& stroke, float untidiness) {
    for (int end = 0; end < 2 && stroke.size() > 1; ++end, std::ranges::reverse(stroke)) {
        const cv::Point2f way = unit(stroke.back() - stroke[stroke.size() - 2]);
        if (stroke.size() > 8 && dice.chance(0.15F * untidiness)) stroke.pop_back();
        if (dice.chance(0.3F * untidiness)) stroke.push_back(stroke.back() + way * dice.between(0, 0.18F));
        if (dice.chance(0.12F * untidiness)) stroke.push_back(stroke.back() + dice.shift(0.13F));
    }
}

// Some hands make the letters after the first much smaller, and some as tall.
std::vector<Path> with_other_letter_sizes(Dice& dice, const Handwriting& hand, std::string_view word) {
    const float size =
        std::isupper(word[1]) != 0 || std::isdigit(word[1]) != 0 ? dice.between(0.7F, 1) : dice.between(0.5F, 1.35F);
    std::vector<Path> strokes = strokes_of(dice, hand, word.substr(0, 1));
    const float left = bounds_of(strokes).br().x + hand.spacing * dice.between(0, 1.2F);
    for (Path& stroke : strokes_of(dice, hand, word.substr(1))) {
        for (cv::Point2f& point : stroke) point = {left + point.x * size, 1 - (1 - point.y) * size};
        strokes.push_back(std::move(stroke));
    }
    return strokes;
}

// On a square mask, in its middle. A sign may be small and raised, and an octave small and lowered.
void write_by_hand(Dice& dice, const Canvas& canvas, cv::Mat1b& mask, Handwriting hand, const LabelText& label,
                   cv::Size2f room, float weight) {
    hand.has_rare_forms = true;
    std::vector<Path> strokes;
    float left = 0;
    for (const std::string& part : label.parts()) {
        if (part.empty()) continue;
        const float size = left > 0 && dice.chance(0.6F) ? dice.between(0.5F, 0.9F) : 1;
        const bool raised = part == "#" || part == "b" ? dice.chance(0.65F) : dice.chance(0.15F);
        const float top = size == 1 ? 0 : raised ? dice.between(-0.3F, 0.15F) : 1 - size + dice.between(0, 0.25F);
        std::vector<Path> own = strokes_of(dice, hand, part);
        if (part.size() > 1 && dice.chance(0.5F)) own = with_other_letter_sizes(dice, hand, part);
        for (Path& stroke : own) {
            loosen_ends(dice, stroke, hand.untidiness);
            for (cv::Point2f& point : stroke) point = point * size + cv::Point2f(left, top);
            strokes.push_back(std::move(stroke));
        }
        left = bounds_of(strokes).br().x + hand.spacing;
    }
    // A broad nib, or a pen that goes over each stroke twice.
    const cv::Point2f nib = dice.chance(0.2F) ? dice.direction() * dice.between(0.4F, 0.9F) : cv::Point2f();
    const cv::Rect2f bounds = bounds_of(strokes);
    const float tall = room.height / std::max(bounds.height, 0.7F);
    const float wide = std::min(tall, room.width / std::max(bounds.width, 0.1F));
    for (Path& stroke : strokes) {
        for (cv::Point2f& point : stroke) {
            point -= (bounds.tl() + bounds.br()) / 2;
            point = cv::Point2f(point.x * wide, point.y * std::min(tall, 1.7F * wide)) + canvas.bounds().br() / 2;
        }
        const float width = weight * std::min(tall, 1.3F * wide) * dice.between(0.85F, 1.15F);
        canvas.stroke(mask, stroke, width * (nib == cv::Point2f() ? 1 : 0.6F));
        if (nib == cv::Point2f()) continue;
        for (cv::Point2f& point : stroke) point += nib * width + dice.shift(width * 0.25F);
        canvas.stroke(mask, stroke, width * 0.6F);
    }
}

cv::Mat1b label_ink(Dice& dice, const LabelText& label, int pose) {
    const Canvas square({label_area.width, label_area.width}, label_scale, {});
    cv::Mat1b mask = square.blank_mask();
    if (label.word == Word::blank) return mask;
    Script script = any_script(dice);
    if (dice.chance(0.35F)) script.typeface = -1;
    script.hand.untidiness *= dice.between(0.8F, 1.35F);
    const cv::Size2f room(pose % 2 == 0 ? dice.between(0.8F, 1.45F) : 0.85F, dice.between(0.26F, 0.75F));
    if (script.typeface < 0) {
        write_by_hand(dice, square, mask, script.hand, label, room, script.weight * dice.between(0.6F, 1));
    } else {
        const auto [stem, sign, octave] = label.parts();
        write_text(dice, square, mask, script, stem + sign + octave,
                   {(square.bounds().br() - cv::Point2f(room)) / 2, room});
    }
    if (pose >= pose_count / 2) cv::flip(mask, mask, 1);
    for (int turn = 0; turn < pose % 4; ++turn) cv::rotate(mask.clone(), mask, cv::ROTATE_90_CLOCKWISE);
    return mask;
}

// The grid's border and the ends of its lines, a header's box, a paper's squares, a magnet, the board's edge.
void paint_neighbours(Dice& dice, Canvas& canvas, const Pen& pen, const cv::Rect2f& text) {
    const float pitch = dice.chance(0.6F) ? dice.between(0.85F, 1.2F) : dice.between(1, 2.2F);
    const float border = text.br().x + dice.scale(0.04F, 0.7F);
    const bool boxed = dice.chance(0.25F);
    const float outer = text.x - dice.scale(0.04F, 0.6F);
    cv::Mat1b mask = canvas.blank_mask();
    if (dice.chance(0.15F)) {
        const float square = dice.between(0.15F, 0.6F);
        const cv::Point2f start = dice.shift(square) - cv::Point2f(square, square);
        for (int i = 0; i < 16; ++i) {
            const cv::Point2f at = start + cv::Point2f(square, square) * i;
            canvas.stroke(mask, {{at.x, 0}, {at.x, 2}}, 0.015F);
            canvas.stroke(mask, {{0, at.y}, {2, at.y}}, 0.015F);
        }
        canvas.apply(mask, any_tint(dice) * 0.4F, dice.between(0.2F, 0.6F));
        mask = 0;
    }
    if (dice.chance(0.1F))
        canvas.paint(outline_of({dice.chance(0.5F) ? border : -1, -1, 4, 3}), any_tint(dice) * 0.5F + Tint::all(0.3F),
                     0.7F);
    const float width = std::min(pen.width, 0.1F);
    const auto line = [&](cv::Point2f from, cv::Point2f to) {
        canvas.stroke(mask, {from + dice.shift(pen.wobble / 2), to + dice.shift(pen.wobble / 2)}, width);
    };
    if (dice.chance(0.9F)) line({border, -0.2F}, {border, 1.2F});
    if (boxed) line({outer, -0.2F}, {outer, 1.2F});
    const bool on_lines = !boxed && dice.chance(0.12F);
    for (const float y : on_lines ? std::vector{0.F} : std::vector{-pitch / 2, pitch / 2})
        line({boxed ? outer : border - (on_lines ? 0 : pen.overshoot * dice.between(0, 1.3F)), 0.5F + y},
             {2, 0.5F + y});
    canvas.apply(mask, pen.ink, pen.opacity);
    const cv::Point2f radius(dice.between(0.2F, 0.45F) * pitch, 0);
    if (dice.chance(0.25F))
        canvas.paint(oval({border + radius.x + dice.between(0, 0.2F), 0.5F}, radius, perpendicular(radius)),
                     any_tint(dice));
    for (int edges = dice.one_of({0, 0, 0, 1, 2}); edges > 0; --edges)
        canvas.paint(outline_of({outer - 3 - dice.between(0, 0.3F), -1, 3, 3}), any_tint(dice));
}

}  // namespace

SampleShape label_sample_shape() {
    return {label_window, {}, {"word", "sign", "octave", "pose", "digit"}, 1};
}

void add_label_samples(Dice& dice, SampleFile& file) {
    const LabelText label = any_label(dice);
    const int pose = dice.chance(upright_share) ? 0 : dice.whole(0, pose_count - 1);
    Surface surface = any_surface(dice, Layout::staff);
    Canvas canvas(label_area, label_scale, surface.ground);
    shade(canvas.light, 1 + surface.mottling * clouds(dice, canvas.light.size(), surface.grain * label_scale));

    const cv::Mat1b upright = label_ink(dice, label, pose);
    const cv::Matx22f skew{1 + dice.around(0.1F), dice.around(0.14F), dice.around(0.14F), 1};
    const cv::Point2f middle =
        (label_middle + cv::Point2f{dice.around(0.3F), dice.around(0.22F)} * dice.between(0.2F, 1)) * label_scale;
    const cv::Point2f shift = middle - skew * (cv::Point2f(cv::Size2f(upright.size())) / 2);
    cv::Mat1b ink;
    cv::warpAffine(upright, ink, cv::Matx23f(skew(0, 0), skew(0, 1), shift.x, skew(1, 0), skew(1, 1), shift.y),
                   canvas.light.size());
    const cv::Rect2f box = label.word == Word::blank ? cv::Rect(middle, middle) : cv::boundingRect(ink);
    paint_neighbours(dice, canvas, surface.pen, {box.tl() / label_scale, box.br() / label_scale});
    canvas.apply(ink, surface.pen.ink, dice.between(0.6F, 1));

    cv::Mat3b picture = Lighting(dice, canvas, {-3, -3, 8, 7}).expose(canvas, {{}, canvas.light.size()});
    // Never so coarse that a person could not read it.
    const float least_detail =
        std::clamp(8 / std::max(std::min(box.height, pose % 2 == 0 ? 99 : box.width), 1.F), 0.25F, 0.9F);
    const float detail = dice.between(least_detail, 1);
    cv::resize(picture, picture, {}, detail, detail, cv::INTER_AREA);
    add_sensor_faults(dice, picture, 0.4F + detail * 0.8F);
    if (dice.chance(0.5F)) picture = recompressed(picture, dice.whole(55, 95));
    cv::resize(picture, picture, label_window, 0, 0,
               picture.rows > label_window.height ? cv::INTER_AREA : cv::INTER_LINEAR);
    const auto if_upright = [&](auto value) { return pose == 0 ? static_cast<float>(value) : -1; };
    file.add({network_input(picture),
              {},
              {if_upright(label.word), if_upright(label.sign), if_upright(label.octave), static_cast<float>(pose),
               label.word == Word::number ? if_upright(label.stem.back() - '0') : -1}});
}

}  // namespace notebar::train
