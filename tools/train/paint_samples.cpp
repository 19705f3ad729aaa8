// Paints the pictures that the magnet network learns from: paint-samples COUNT FILE. See train.py for the format.
#include <fstream>
#include <iostream>
#include <opencv2/imgproc.hpp>

#include "paint/board.h"
#include "paint/lighting.h"

namespace {

using namespace notebar;
using namespace notebar::paint;

constexpr int sample_side = 144;
constexpr int most_pieces = 64;
constexpr float flat_cell = 24;  // pixels, as warp/ flattens a grid
// Far from the seeds of the reading check, so that it never meets a board from the training.
constexpr std::uint64_t first_seed = 1ULL << 40;

struct Label {
    float x = 0, y = 0, diameter = 0;
    float color = -1;  // unknown
    float shape = -1;  // the piece itself hardly shows
};

// What a camera leaves of the board, back at the canvas's size.
cv::Mat3b photographed(Dice& dice, const cv::Mat3b& board) {
    cv::Mat3b picture;
    const float shrink = dice.chance(0.55F) ? dice.between(0.7F, 1) : dice.between(0.36F, 0.7F);
    const cv::Point2f foreshortening{dice.between(0.72F, 1), dice.between(0.72F, 1)};
    cv::resize(board, picture, {}, shrink * foreshortening.x, shrink * foreshortening.y, cv::INTER_AREA);
    add_sensor_faults(dice, picture, shrink > 0.7F ? 1.8F : 0.8F);
    picture = recompressed(picture, dice.whole(45, 95));
    cv::resize(picture, picture, board.size());
    if (dice.chance(0.03F)) {
        cv::Mat1b gray;
        cv::cvtColor(picture, gray, cv::COLOR_BGR2GRAY);
        cv::cvtColor(gray, picture, cv::COLOR_GRAY2BGR);
    }
    return picture;
}

void write_sample(Dice& dice, std::ostream& out) {
    BoardOrder order{.steps = dice.whole(4, 5), .rows = dice.whole(4, 5), .surround = 0.5F, .stray = 0.4F};
    order.layout = dice.chance(0.62F) ? Layout::cells : dice.chance(0.6F) ? Layout::lines : Layout::staff;
    if (order.layout == Layout::staff) order.steps = 2;
    if (order.layout == Layout::lines) order.steps = order.rows = 6;
    order.parallax = dice.direction() * (dice.chance(0.7F) ? dice.between(0, 0.6F) : dice.between(0.5F, 1.1F));
    const PaintedBoard board = paint_board(dice, order);

    // Flattening is never exact: the scale, the cells' shape and the right angles are all a little off.
    const float zoom = dice.scale(0.85F, 1.15F) * flat_cell / board.canvas.scale;
    const cv::Matx22f skew =
        cv::Matx22f{1 + dice.around(0.06F), dice.around(0.06F), dice.around(0.06F), 1 + dice.around(0.06F)} * zoom;
    const cv::Point2f wander{dice.around(std::max(0.6F, board.grid.width / 2 - 2.2F)),
                             dice.around(order.layout == Layout::staff ? 1.2F : 0.6F)};
    const cv::Point2f middle = ((board.grid.tl() + board.grid.br()) / 2 + wander) * board.canvas.scale;
    const cv::Point2f shift = cv::Point2f(sample_side, sample_side) / 2 - skew * middle;
    const auto flattened = [&](const cv::Mat& image) {
        // At twice the size first, so that thin lines are averaged and not skipped.
        const cv::Matx23f doubled = cv::Matx23f(skew(0, 0), skew(0, 1), shift.x, skew(1, 0), skew(1, 1), shift.y) * 2;
        cv::Mat flat;
        cv::warpAffine(image, flat, doubled, {2 * sample_side, 2 * sample_side}, cv::INTER_LINEAR,
                       cv::BORDER_REPLICATE);
        cv::resize(flat, flat, {sample_side, sample_side}, 0, 0, cv::INTER_AREA);
        return flat;
    };
    const cv::Mat picture = flattened(photographed(dice, board.picture));
    std::vector<cv::Mat> channels;
    cv::split(picture, channels);
    const bool colorless = cv::countNonZero(channels[0] != channels[2]) == 0;
    channels.push_back(flattened(board.canvas.writing));
    for (const cv::Mat& channel : channels)
        out.write(channel.ptr<char>(), static_cast<std::streamsize>(channel.total()));

    std::array<Label, most_pieces> labels{};
    for (std::size_t i = 0; i < board.pieces.size(); ++i) {
        const Piece& piece = board.pieces[i];
        const cv::Point2f centre = skew * (piece.centre * board.canvas.scale) + shift;
        const bool color_shows = piece.face != Face::picture && !colorless;
        labels.at(i) = {centre.x, centre.y, piece.diameter * board.canvas.scale * zoom,
                        color_shows ? static_cast<float>(piece.color) : -1,
                        piece.visibility >= least_visibility ? static_cast<float>(piece.shape) : -1};
    }
    out.write(reinterpret_cast<const char*>(labels.data()), sizeof labels);
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 3) {
        std::cerr << "usage: paint-samples COUNT FILE\n";
        return 2;
    }
    cv::setNumThreads(0);
    std::ofstream out(argv[2], std::ios::binary);
    for (int i = std::stoi(argv[1]); i > 0 && out; --i) {
        Dice dice(first_seed + i);
        write_sample(dice, out);
    }
    return out.flush() ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << "paint-samples: " << error.what() << '\n';
    return 1;
}
