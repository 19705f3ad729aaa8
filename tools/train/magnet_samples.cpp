// The magnet network sees a board as photo/warp/ flattens it.
#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"
#include "train/magnet_scene.h"
#include "train/samples.h"

namespace notebar::train {
namespace {

using namespace paint;

constexpr int magnet_side = 144;
constexpr float unknown = -1;

void add_magnet_view(Dice& dice, const PaintedBoard& board, float least_visible, SampleFile& file) {
    const float cell = flat_cell_size * dice.scale(0.82F, 1.2F);
    const View view = flattened_view(dice, board, cell, magnet_side);
    cv::Mat3b picture =
        view.photographed(dice, dice.chance(0.65F) ? dice.between(1.1F, 1.8F) : dice.between(0.55F, 1.1F));
    const bool colorless = dice.chance(0.02F);
    if (colorless) cv::transform(picture, picture, cv::Matx33f::all(1.F / 3));

    Sample sample{network_input(picture)};
    cv::Mat1b bridges = view.blank();
    for (const Piece& piece : board.pieces) {
        const bool drawn = piece.build == Build::drawn;
        for (const cv::Point2f& place : piece.stops.empty() ? Path{piece.centre} : piece.stops) {
            const cv::Point2f pixel = view.pixel(place);
            if (!cv::Rect2f(-cell / 2, -cell / 2, magnet_side + cell, magnet_side + cell).contains(pixel)) continue;
            sample.labels.insert(sample.labels.end(),
                                 {pixel.x, pixel.y, piece.diameter * cell,
                                  piece.has_one_color() && !colorless ? static_cast<float>(piece.color) : unknown,
                                  drawn ? unknown : static_cast<float>(piece.shape), drawn ? 1.F : 0.F,
                                  piece.visibility >= least_visible ? 1.F : 0.F});
        }
        if (!piece.stops.empty()) view.stroke(bridges, piece.stops, cell * 0.6F);
    }
    for (const cv::Mat1b& mask : {view.mask_from(board.canvas.truth.cover, 0), bridges})
        sample.maps.push_back(target_map(mask));
    file.add(std::move(sample));
}

}  // namespace

SampleShape magnet_sample_shape() {
    return {{magnet_side, magnet_side},
            {"cover", "strip"},
            {"x", "y", "diameter", "color", "shape", "drawn", "visible"},
            96};
}

void add_magnet_samples(Dice& dice, SampleFile& file) {
    const auto [board, least_visible] = paint_magnet_scene(dice, 40, 0.36F);
    for (int views = board.area.area() > 30 ? 2 : 1; views > 0; --views)
        add_magnet_view(dice, board, least_visible, file);
}

}  // namespace notebar::train
