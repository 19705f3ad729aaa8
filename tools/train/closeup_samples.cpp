// The close-up network learns from what the magnet network is unsure of, or wrong about.
#include <opencv2/imgproc.hpp>

#include "photo/detect/closeup_scale.h"
#include "photo/detect/votes.h"
#include "photo/warp/flatten.h"
#include "train/magnet_scene.h"
#include "train/samples.h"

namespace notebar::train {
namespace {

using namespace paint;

constexpr float closeup_zoom = closeup_cell_size / flat_cell_size;
constexpr int flat_view_side = 168;
// Leaves room to shift it.
constexpr int closeup_sample_side = closeup_side + 4;

// As the network's output "kind" numbers them.
enum class Thing { nothing, magnet, mark };

// What lies at a point of the view. There is no answer for a piece that hardly shows, or that is only near.
std::optional<Thing> thing_at(const MagnetScene& scene, const View& view, float cell, cv::Point2f pixel) {
    std::optional<Thing> thing = Thing::nothing;
    for (const Piece& piece : scene.board.pieces) {
        for (const cv::Point2f& place : piece.stops.empty() ? Path{piece.centre} : piece.stops) {
            const float cells = length(view.pixel(place) - pixel) / cell;
            if (cells < 0.25F && piece.visibility >= scene.least_visible)
                return piece.build == Build::drawn ? Thing::mark : Thing::magnet;
            if (cells < 0.36F) thing.reset();
        }
    }
    return thing;
}

void add_closeup_view(Dice& dice, const MagnetScene& scene, SampleFile& file) {
    const float cell = closeup_cell_size * dice.scale(0.85F, 1.17F);
    const View view = flattened_view(dice, scene.board, cell, cvRound(flat_view_side * closeup_zoom));
    cv::Mat3b picture =
        view.photographed(dice, dice.chance(0.55F) ? dice.between(0.9F, 1.4F) : dice.between(0.42F, 0.9F));
    if (dice.chance(0.02F)) cv::transform(picture, picture, cv::Matx33f::all(1.F / 3));
    cv::Mat3b flat;
    cv::resize(picture, flat, {flat_view_side, flat_view_side}, 0, 0, cv::INTER_AREA);
    for (const Vote& vote : gather_votes(MagnetMaps(flat).votes())) {
        const cv::Point2f half(0.5F, 0.5F);
        const cv::Point2f centre = (vote.centre + half) * closeup_zoom - half;
        const cv::Rect crop(cv::Point(centre + half) - cv::Point(1, 1) * (closeup_sample_side / 2),
                            cv::Size(closeup_sample_side, closeup_sample_side));
        const std::optional<Thing> thing = thing_at(scene, view, cell, centre);
        if (!thing || (crop & cv::Rect({}, picture.size())) != crop) continue;
        // A few easy ones stay in, since real magnets may be unlike any that are painted, and so unsettled.
        const bool is_easy = is_settled(vote) && thing == (vote.drawn > 0 ? Thing::mark : Thing::magnet);
        if (is_easy && dice.chance(0.9F)) continue;
        const cv::Point2f inside = centre - cv::Point2f(crop.tl());
        file.add({network_input(picture(crop).clone()),
                  {},
                  {inside.x, inside.y, static_cast<float>(*thing), vote.magnet, vote.drawn}});
    }
}

}  // namespace

SampleShape closeup_sample_shape() {
    return {{closeup_sample_side, closeup_sample_side}, {}, {"x", "y", "kind", "seen", "drawn"}, 1};
}

void add_closeup_samples(Dice& dice, SampleFile& file) {
    const MagnetScene scene = paint_magnet_scene(dice, 48, 0.36F);
    for (int views = scene.board.area.area() > 30 ? 3 : 2; views > 0; --views) add_closeup_view(dice, scene, file);
}

}  // namespace notebar::train
