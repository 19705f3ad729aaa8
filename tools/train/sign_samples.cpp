// The sign network sees a stretch of a staff as photo/signs/ straightens it.
#include <opencv2/imgproc.hpp>

#include "paint/lighting.h"
#include "paint/notation.h"
#include "photo/warp/resample.h"
#include "train/samples.h"
#include "train/view.h"

namespace notebar::train {
namespace {

using namespace paint;

const cv::Size sign_view(224, 144);

std::vector<float> sign_label(const PaintedSign& sign, cv::Point2f pixel) {
    constexpr float unjudged_field = -1;
    const auto field = [](const auto& value) { return value ? static_cast<float>(*value) : unjudged_field; };
    const WrittenChord* chord = sign.chord;
    const auto of_note = [&](bool WrittenChord::*fact) {
        return sign.kind == SignKind::note ? static_cast<float>(chord->*fact) : unjudged_field;
    };
    return {pixel.x,
            pixel.y,
            static_cast<float>(sign.kind) + 1,
            chord != nullptr ? static_cast<float>(chord->value) : unjudged_field,
            field(sign.digit),
            field(sign.color),
            chord != nullptr ? static_cast<float>(chord->dotted) : unjudged_field,
            of_note(&WrittenChord::bowed_to_next),
            of_note(&WrittenChord::in_triplet),
            sign.height ? static_cast<float>(*sign.height % 2 == 0) : unjudged_field};
}

// As a phone's own processing leaves it: more contrast, and fine grain smoothed away.
void develop(Dice& dice, cv::Mat3b& picture) {
    const float contrast = dice.between(0, 1.2F);
    cv::Mat1b curve(1, 256);
    for (int level = 0; level < 256; ++level) {
        const float tone = static_cast<float>(level) / 255;
        curve(level) = cv::saturate_cast<uchar>(255 * (tone + contrast * tone * (1 - tone) * (tone - 0.4F) * 2));
    }
    cv::LUT(picture, curve, picture);
    if (dice.chance(0.3F)) cv::medianBlur(picture, picture, 3);
}

void add_sign_view(Dice& dice, const NotatedBoard& scene, cv::Point2f middle, SampleFile& file) {
    const Canvas& canvas = scene.board.canvas;
    // The staff's length is known far less well than its height, and the slant of its ends less than that of its lines.
    const cv::Matx22f skew{dice.scale(0.78F, 1.28F), dice.around(dice.chance(0.7F) ? 0.1F : 0.3F), dice.around(0.04F),
                           1};
    const cv::Matx22f linear = skew * (sign_space * dice.scale(0.88F, 1.13F));
    const Homography to_pixels = Homography::scaling(1, cv::Point2d(cv::Size2d(sign_view)) / 2) *
                                 Homography({linear(0, 0), linear(0, 1), 0, linear(1, 0), linear(1, 1), 0, 0, 0, 1}) *
                                 Homography::scaling(1, -middle);
    const auto seen_at = [&](double detail) {
        return Homography::scaling(canvas.scale, {-0.5, -0.5}) * to_pixels.inverse() *
               Homography::scaling(1 / detail, cv::Point2d(0.5, 0.5) / detail);
    };
    // In eighths, which both sides divide by.
    const double detail = dice.one_of({5, 6, 7, 8, 10, 12, 12, 14, 14}) / 8.0;
    cv::Mat3b picture = resample(scene.board.picture, seen_at(detail), cv::Size2d(sign_view) * detail);
    add_sensor_faults(dice, picture, static_cast<float>(detail) * 0.75F);
    if (detail > 1.3 && dice.chance(0.5F)) develop(dice, picture);
    if (dice.chance(0.5F)) picture = recompressed(picture, dice.whole(50, 95));
    cv::resize(picture, picture, sign_view, 0, 0, detail > 1 ? cv::INTER_AREA : cv::INTER_LINEAR);

    cv::Mat1b ink;
    cv::warpPerspective(scene.sign_ink, ink, seen_at(1).matrix(), sign_view, cv::INTER_LINEAR | cv::WARP_INVERSE_MAP);
    cv::dilate(ink > 60, ink, cv::Mat::ones(5, 5, CV_8U));
    Sample sample{network_input(picture), {target_map(ink)}};
    for (const PaintedSign& sign : scene.signs) {
        const cv::Point2f pixel = to_pixels(sign.centre) - cv::Point2f(0.5F, 0.5F);
        const cv::Point2f fringe(sign_space, sign_space);
        if (cv::Rect2f(-fringe, cv::Point2f(cv::Size2f(sign_view)) + fringe).contains(pixel))
            std::ranges::copy(sign_label(sign, pixel), std::back_inserter(sample.labels));
    }
    file.add(std::move(sample));
}

}  // namespace

SampleShape sign_sample_shape() {
    return {
        sign_view, {"ink"}, {"x", "y", "kind", "value", "digit", "color", "dotted", "bowed", "triplet", "on_line"}, 48};
}

void add_sign_samples(Dice& dice, SampleFile& file) {
    const int staves = dice.chance(0.2F) ? 2 : 1;
    const int measures = staves == 2 ? 1 : 2;
    Notation notation = any_notation(dice, staves, measures, dice.chance(0.22F));
    // Every digit and clef must be met, whether or not the notes suit it.
    for (Tune& tune : notation.tunes) {
        if (tune.style.clef && dice.chance(0.05F)) tune.style.clef = SignKind::other_clef;
        if (dice.chance(0.2F))
            tune.style.metre = dice.one_of<Metre>({{5, 4}, {6, 4}, {3, 8}, {7, 8}, {9, 8}, {12, 8}, {3, 2}, {6, 8}});
    }
    const cv::Point2f way = dice.direction();
    const NotatedBoard scene =
        paint_notation(dice, notation, {.scale = 22, .surround = 1, .parallax = way * dice.between(0, 0.6F)});
    const float view_length = static_cast<float>(sign_view.width) / sign_space;
    for (const Ruling& staff : scene.board.rulings) {
        const cv::Rect2f area = staff.area();
        const float first = area.x + view_length / 2 - dice.between(2, 4);
        for (int view = 0; view < std::clamp(cvRound(area.width / view_length * 1.2F), 1, 3); ++view) {
            const float x = first + static_cast<float>(view) * view_length * 0.8F;
            add_sign_view(dice, scene, {std::min(x, area.br().x - 4), area.y + 2 + dice.around(0.9F)}, file);
        }
    }
}

}  // namespace notebar::train
