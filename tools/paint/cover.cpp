#include "paint/cover.h"

#include <opencv2/imgproc.hpp>

#include "photo/warp/geometry.h"

namespace notebar::paint {
namespace {

struct Limb {
    cv::Point2f from, to;
    float width;
    Tint tint;
};

// Each is a rounded rod, darker toward its edges.
void paint_limbs(Dice& dice, Canvas& canvas, const std::vector<Limb>& limbs) {
    cv::Mat1b shadow = canvas.blank_mask();
    const cv::Point2f fall = dice.shift(limbs.front().width * 0.4F);
    for (const Limb& limb : limbs) canvas.stroke(shadow, {limb.from + fall, limb.to + fall}, limb.width);
    const int blur = 1 + cvRound(canvas.scale * dice.scale(0.05F, 0.5F));
    cv::blur(shadow, shadow, {blur, blur});
    canvas.apply(shadow, {}, dice.between(0, 0.6F));

    const float roundness = dice.chance(0.15F) ? 0 : dice.between(0.15F, 0.6F);
    const cv::Point2f lamp = dice.shift(0.25F);
    cv::Mat1b mask = canvas.blank_mask();
    for (const Limb& limb : limbs) canvas.stroke(mask, {limb.from, limb.to}, limb.width);
    const cv::Rect area = cv::boundingRect(mask);
    for (int y = area.y; y < area.br().y; ++y) {
        for (int x = area.x; x < area.br().x; ++x) {
            if (mask(y, x) == 0) continue;
            float highest = -1e9F;
            Tint tint;
            for (const Limb& limb : limbs) {
                const cv::Point2f run = limb.to - limb.from;
                const cv::Point2f start = point_at(x, y) / canvas.scale - limb.from;
                const cv::Point2f off =
                    (start - run * std::clamp(start.dot(run) / run.dot(run), 0.F, 1.F)) * (2 / limb.width);
                const float height = (1 - off.dot(off)) * limb.width;
                if (height < highest) continue;
                highest = height;
                tint = limb.tint * std::max(0.15F, 1 - roundness * (std::min(off.dot(off), 1.F) - 3 * off.dot(lamp)));
            }
            canvas.light(y, x) += (tint - canvas.light(y, x)) * (static_cast<float>(mask(y, x)) / 255);
            canvas.gloss(y, x) = 0.05F;
        }
    }
    canvas.truth.cover |= mask;
}

}  // namespace

void paint_hand(Dice& dice, Canvas& canvas, cv::Point2f tip, cv::Point2f toward, float size) {
    const Tint skin = tint_within(dice, {8, 0.2F, 0.3F}, {30, 0.62F, 0.95F});
    const cv::Point2f along = toward * size;
    const cv::Point2f across = perpendicular(along) * dice.one_of({-1.F, 1.F});
    const cv::Point2f knuckles = tip + along * 0.95F;
    const cv::Point2f wrist = knuckles + along * 0.9F;
    const cv::Point2f elbow = wrist + (along + across * dice.around(0.3F)) * 30;
    std::vector<Limb> limbs{{wrist, elbow, size * dice.between(0.6F, 0.9F), skin},
                            {knuckles + along * 0.3F, wrist - along * 0.3F, size, skin},
                            {wrist - along * 0.2F, knuckles + across * dice.between(0.55F, 0.95F), size * 0.26F, skin}};
    const float spread = dice.between(0.2F, 0.42F);
    const bool pointing = dice.chance(0.25F);
    for (const float finger : {-1.5F, -0.5F, 0.5F, 1.5F}) {
        const float curl = pointing && finger < 1 ? 0.65F : std::abs(finger) * 0.12F + dice.between(0, 0.1F);
        limbs.push_back({knuckles + along * 0.2F + across * (finger * 0.24F),
                         tip + along * curl + across * (finger * spread), size * 0.22F, skin});
    }
    if (dice.chance(0.45F))
        limbs.push_back({wrist + (elbow - wrist) * dice.between(0.02F, 0.08F), elbow, size * 1.15F, any_tint(dice)});
    paint_limbs(dice, canvas, limbs);
}

void paint_left_object(Dice& dice, Canvas& canvas, cv::Point2f centre, cv::Point2f along) {
    const cv::Point2f half = along * dice.between(1.1F, 2.2F);
    if (dice.chance(0.4F)) {
        const float width = dice.between(0.3F, 0.6F);
        return paint_limbs(dice, canvas,
                           {{centre - half, centre + half * 0.4F, width, Tint::all(dice.scale(0.02F, 0.8F))},
                            {centre + half * 0.5F, centre + half, width * 1.15F, any_tint(dice)}});
    }
    const Path outline = oblong(centre, half, perpendicular(along) * dice.between(0.75F, 1.5F));
    const float shadow = dice.between(0.2F, 0.6F);
    canvas.paint(oblong(centre + dice.shift(0.15F), half, (outline[3] - outline[0]) / 2), {}, shadow);
    canvas.paint(outline, any_tint(dice));
    if (dice.chance(0.5F)) canvas.paint(oblong(centre, half * 0.7F, (outline[3] - outline[0]) / 4), any_tint(dice));
    canvas.fill(canvas.truth.cover, outline);
}

void lay_marker(Dice& dice, Canvas& canvas, cv::Point2f left) {
    const float thickness = dice.between(0.2F, 0.4F);
    const std::array parts{std::pair{dice.between(1.2F, 2.2F), Tint::all(dice.between(0.4F, 0.8F))},
                           std::pair{dice.between(0.6F, 1), any_tint(dice) * 0.4F}};
    for (const auto& [length, tint] : parts) {
        canvas.paint(outline_of({left.x, left.y - thickness, length, thickness}), tint);
        left.x += length;
    }
}

}  // namespace notebar::paint
