// The label network sees labels in the two ways that photo/labels/ cuts them out: from afar, as all that lies beside
// one row, and from close by. Lengths are in heights of the window.
#include <opencv2/imgproc.hpp>

#include "paint/lighting.h"
#include "paint/row_names.h"
#include "photo/labels/letters.h"
#include "score/plain_letters.h"
#include "train/label_ink.h"
#include "train/label_setting.h"
#include "train/samples.h"
#include "train/view.h"

namespace notebar::train {
namespace {

using namespace paint;

constexpr float label_scale = 56;  // pixels
const cv::Size2f label_area(3, 1);
constexpr int most_letters = 14;
// As LabelLesson.held_out.
constexpr int held_out_samples = 4000;
// In grey levels: ink that stands out less than this from its ground cannot be read.
constexpr double least_ink_contrast = 11;

struct Sight {
    bool close = false;
    float upright_share = 0;  // the rest have any pose
    int pose = 0;
    float pitch = 1;   // of the rows
    float height = 0;  // of a capital
};

Sight any_sight(Dice& dice) {
    Sight sight{.close = dice.chance(0.68F)};
    sight.upright_share = sight.close ? 0.78F : 0.25F;
    sight.pose = dice.chance(sight.upright_share) ? 0 : dice.whole(0, pose_count - 1);
    sight.height = sight.close ? dice.between(0.38F, 0.7F) : dice.scale(0.2F, 0.68F);
    sight.pitch = sight.close ? sight.height / dice.between(0.28F, 0.68F) : dice.between(0.85F, 1.1F);
    return sight;
}

// At the canvas's scale, and no larger than `room`.
cv::Mat1b posed(Dice& dice, const cv::Mat1b& upright, const Sight& sight, cv::Size2f room) {
    if (sight.pose % 2 == 1) std::swap(room.width, room.height);
    const cv::Size2f size = upright.size();
    const float tall = std::min(sight.height * dice.between(0.9F, 1.1F) / glyph_height, room.height / size.height);
    const float wide = std::min(tall * dice.scale(0.75F, 1.3F), room.width / size.width);
    const cv::Size scaled(cvCeil(size.width * wide * label_scale),
                          cvCeil(size.height * std::min(tall, 1.6F * wide) * label_scale));
    cv::Mat1b ink;
    cv::resize(upright, ink, scaled, 0, 0, cv::INTER_AREA);
    if (sight.pose >= pose_count / 2) cv::flip(ink, ink, 1);
    for (int turn = 0; turn < sight.pose % 4; ++turn) cv::rotate(ink.clone(), ink, cv::ROTATE_90_CLOCKWISE);
    return ink;
}

// The labels of one sample.
struct Inked {
    cv::Mat1b mask;
    LabelLine line;
    std::vector<cv::Rect2f> boxes;  // those of the rows above and below too
    std::string text;
    bool is_whole = true;
    float shrunk = 1;  // the smallest label against the size that was meant

    cv::Rect2f add(Dice& dice, const cv::Mat1b& ink, cv::Point2f middle) {
        const float steepest = dice.around(0.2F);
        const float lean = steepest * dice.between(0, 1);
        const float rise = dice.around(std::min(0.14F, 6.F / static_cast<float>(ink.cols)));
        const cv::Matx22f skew(1, lean, rise, 1);
        const cv::Point2f shift = middle * label_scale - skew * (cv::Point2f(cv::Size2f(ink.size())) / 2);
        cv::Mat1b placed;
        cv::warpAffine(ink, placed, cv::Matx23f(1, lean, shift.x, rise, 1, shift.y), mask.size());
        mask = cv::max(mask, placed);
        const cv::Size2f size = cv::Size2f(ink.size()) / label_scale;
        return boxes.emplace_back(middle - cv::Point2f(size) / 2, size);
    }
};

// From the grid outward. Close by, several stand in a line, so that a sample teaches more letters.
Inked write_labels(Dice& dice, const Sight& sight, bool held_out, cv::Mat1b blank) {
    Inked inked{.mask = std::move(blank), .line = {.pitch = sight.pitch}};
    LabelLine& line = inked.line;
    const bool astray = !sight.close && dice.chance(0.2F);
    line.middle += dice.around(astray ? 0.5F : 0.06F);
    line.border = label_area.width - (sight.close ? dice.between(-0.5F, 0.4F) : dice.between(0, 0.35F));
    if (dice.chance(sight.close ? 0.03F : 0.2F)) return inked;
    Letterer letterer(dice, held_out);
    float right = std::min(line.border - sight.pitch * dice.scale(0.04F, sight.close ? 0.5F : 1.2F), 2.9F);
    do {
        const LabelText label = any_label(dice, sight.pose % 2 == 1 || right < 3.4F * sight.height);
        const bool may_be_cut = !sight.close && dice.chance(0.1F);
        const cv::Size2f room(may_be_cut ? 4 : right - 0.05F, std::min(0.88F, 0.9F * sight.pitch));
        const cv::Mat1b upright = letterer.write(label);
        const cv::Mat1b ink = posed(dice, upright, sight, room);
        const float scale = std::sqrt(static_cast<float>(ink.total()) / static_cast<float>(upright.total()));
        inked.shrunk = std::min(inked.shrunk, scale * glyph_height / (sight.height * label_scale));
        const cv::Size2f size = cv::Size2f(ink.size()) / label_scale;
        const float slack = std::min((room.height - size.height) / 2 + 0.03F, sight.close ? 0.12F : 0.2F);
        const cv::Point2f middle(right - size.width / 2, line.middle + dice.around(slack));
        line.boxes.insert(line.boxes.begin(), inked.add(dice, ink, middle));
        inked.text = label.whole() + inked.text;
        for (const float row : {-sight.pitch, sight.pitch}) {
            if (std::abs(middle.y + row - 0.5F) > 0.5F + sight.height / 2) continue;
            const cv::Mat1b other = posed(dice, letterer.write(any_label(dice, true)), sight, room);
            inked.add(dice, other, {right - static_cast<float>(other.cols) / label_scale / 2, middle.y + row});
        }
        right -= size.width + std::max(0.3F, sight.pitch * dice.between(0.25F, 0.6F));
    } while (right > 0.65F && dice.chance(sight.close ? 0.9F : 0.1F));
    inked.is_whole = !astray && line.boxes.front().x > 0;
    return inked;
}

// A letter magnet is thick, and casts a shadow.
void raise_letters(Dice& dice, Canvas& canvas, cv::Mat1b& mask, float height) {
    const int growth = 1 + cvRound(height * label_scale * dice.between(0.02F, 0.1F));
    cv::dilate(mask, mask, cv::getStructuringElement(cv::MORPH_ELLIPSE, {growth, growth}));
    const cv::Point2f fall = dice.shift(0.1F * height * label_scale);
    cv::Mat1b shadow;
    cv::warpAffine(mask, shadow, cv::Matx23f(1, 0, fall.x, 0, 1, fall.y), mask.size());
    cv::blur(shadow, shadow, {3, 3});
    canvas.apply(shadow, Tint::all(0), dice.between(0.2F, 0.7F));
}

// Never so coarse that a person could not read it.
cv::Mat3b photographed(Dice& dice, cv::Mat3b picture, float text_height) {
    constexpr float least_text_pixels = 9.5F;
    const float least_detail = std::min(least_text_pixels / (text_height * label_scale), 0.9F);
    const float detail = dice.scale(least_detail, 1);
    cv::resize(picture, picture, {}, detail, detail, cv::INTER_AREA);
    add_sensor_faults(dice, picture, std::clamp(0.06F * text_height * label_scale * detail, 0.5F, 1.8F));
    retouch(dice, picture);
    if (dice.chance(0.4F)) picture = recompressed(picture, dice.whole(50, 95));
    cv::resize(picture, picture, label_window, 0, 0,
               picture.rows > label_window.height ? cv::INTER_AREA : cv::INTER_LINEAR);
    return picture;
}

bool shows(const cv::Mat3b& picture, const cv::Mat1b& ink, const cv::Rect2f& box) {
    const cv::Rect area =
        cv::Rect(box.tl() * label_scale - cv::Point2f(3, 3), box.br() * label_scale + cv::Point2f(3, 3)) &
        cv::Rect({}, ink.size());
    if (area.empty()) return true;
    return ink_contrast(picture(area), ink(area)) > least_ink_contrast;
}

}  // namespace

SampleShape label_sample_shape() {
    return {label_window, {"ink"}, {"letter", "legible", "pose", "upright_odds"}, most_letters};
}

void add_label_samples(Dice& dice, SampleFile& file) {
    const Sight sight = any_sight(dice);
    const Surface surface = any_surface(dice, dice.chance(0.85F) ? Layout::staff : Layout::cells);
    Canvas canvas(label_area, label_scale, surface.ground);
    shade(canvas.light, 1 + surface.mottling * clouds(dice, canvas.light.size(), surface.grain * label_scale));
    Inked inked = write_labels(dice, sight, file.count() < held_out_samples, canvas.blank_mask());
    paint_setting(dice, canvas, surface, inked.line);
    Tint ink = surface.pen.relief > 0 ? Tint::all(0.02F) : surface.pen.ink;
    if (dice.chance(0.15F)) ink = any_tint(dice) * 0.5F + ink * 0.5F;
    if (dice.chance(0.15F)) {
        ink = paint_tiles(dice, canvas, inked.boxes, sight.pitch);
    } else if (dice.chance(0.06F)) {
        raise_letters(dice, canvas, inked.mask, sight.height);
        ink = tint_within(dice, {0, 0.6F, 0.5F}, {360, 1, 0.95F});
    }
    canvas.apply(inked.mask, ink, dice.between(0.6F, 1));

    const cv::Mat3b picture = Lighting(dice, canvas, {-3, -3, 9, 7}).expose(canvas, {{}, canvas.light.size()});
    const std::u32string letters = plain_letters(inked.text);
    if (letters.size() > most_letters ||
        !std::ranges::all_of(inked.line.boxes, [&](const cv::Rect2f& box) { return shows(picture, inked.mask, box); }))
        return;
    cv::Mat1b boxes = canvas.blank_mask();
    for (const cv::Rect2f& box : inked.boxes)
        cv::rectangle(boxes, cv::Rect(box.tl() * label_scale, box.br() * label_scale), 255, cv::FILLED);
    cv::resize(boxes, boxes, label_window, 0, 0, cv::INTER_AREA);

    Sample sample{network_input(photographed(dice, picture, sight.height * inked.shrunk)), {target_map(boxes)}};
    const float upright_odds = std::log(1 + pose_count * sight.upright_share / (1 - sight.upright_share));
    for (int i = 0; i < most_letters; ++i) {
        const int letter = i < std::ssize(letters) ? letter_index(letters[i]) : 0;
        sample.labels.insert(sample.labels.end(),
                             {static_cast<float>(letter), sight.pose == 0 && inked.is_whole ? 1.F : 0.F,
                              static_cast<float>(sight.pose), upright_odds});
    }
    file.add(std::move(sample));
}

}  // namespace notebar::train
