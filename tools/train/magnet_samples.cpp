// The magnet network sees a board as photo/warp/ flattens it.
#include <opencv2/imgproc.hpp>

#include "photo/warp/flatten.h"
#include "train/samples.h"
#include "train/view.h"

namespace notebar::train {
namespace {

using namespace paint;

constexpr int magnet_side = 144;
constexpr float unknown = -1;

void add_magnet_view(Dice& dice, const PaintedBoard& board, float least_visible, SampleFile& file) {
    // Flattening is never exact: the scale, the cells' shape and the right angles are all a little off.
    const float cell = flat_cell_size * dice.scale(0.82F, 1.2F);
    const float skew = dice.chance(0.8F) ? 0.06F : 0.14F;
    const cv::Matx22f linear{1 + dice.around(skew), dice.around(0.06F), dice.around(0.06F), 1 + dice.around(skew)};
    const cv::Point2f wander{dice.around(std::max(0.6F, board.area.width / 2 - 1.7F)),
                             dice.around(std::max(0.6F, board.area.height / 2 - 1.7F))};
    const View view(board, aimed_at((board.area.tl() + board.area.br()) / 2 + wander, linear * cell, {}, magnet_side),
                    magnet_side);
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
    const Truth& truth = board.canvas.truth;
    const auto cells = [&](float share) { return cvRound(board.canvas.scale * share); };
    for (const cv::Mat1b& mask : {view.mask_from(truth.writing, cells(0.08F)), view.mask_from(truth.cover, 0), bridges,
                                  view.mask_from(truth.treble, cells(0.25F)), view.mask_from(truth.bass, cells(0.25F))})
        sample.maps.push_back(target_map(mask));
    file.add(std::move(sample));
}

}  // namespace

SampleShape magnet_sample_shape() {
    return {{magnet_side, magnet_side},
            {"writing", "cover", "strip", "treble", "bass"},
            {"x", "y", "diameter", "color", "shape", "drawn", "visible"},
            96};
}

void add_magnet_samples(Dice& dice, SampleFile& file) {
    BoardOrder order{.layout = dice.chance(0.7F)    ? Layout::cells
                               : dice.chance(0.68F) ? Layout::lines
                                                    : Layout::staff,
                     .places = {dice.whole(3, 7), dice.whole(3, 6)},
                     .scale = 40,
                     .surround = 0.5F,
                     .stray = 0.4F,
                     .covered = dice.chance(0.1F)};
    if (dice.chance(0.2F)) {
        using enum LookAlike;
        order.look_alike = dice.one_of({pale_magnets, pale_magnets, hollows, hollows, pencil, pencil, dark_rings,
                                        low_sun, lettering, lettering, lettering});
        order.layout = order.look_alike == low_sun ? Layout::lines : Layout::cells;
        order.covered = false;
    }
    if (order.layout == Layout::lines) order.places += cv::Size(2, 2);
    if (order.layout == Layout::staff) order.places = {dice.whole(1, 3), 13};
    order.parallax = dice.direction() * (dice.chance(0.7F) ? dice.between(0, 0.6F) : dice.between(0.5F, 1.1F));
    const PaintedBoard board = paint_board(dice, order);
    const float least_visible = least_visibility * (order.look_alike == LookAlike::pale_magnets ? 0.7F : 1);
    for (int views = board.area.area() > 30 ? 2 : 1; views > 0; --views)
        add_magnet_view(dice, board, least_visible, file);
}

}  // namespace notebar::train
