#include "paint/camera.h"

#include <opencv2/imgproc.hpp>
#include <span>

#include "paint/legibility.h"
#include "paint/lighting.h"
#include "paint/row_names.h"

namespace notebar::paint {
namespace {

constexpr float degree = full_turn / 360;

cv::Matx33f rotation(cv::Vec3f axis, float angle) {
    const cv::Matx33f cross(0, -axis[2], axis[1], axis[2], 0, -axis[0], -axis[1], axis[0], 0);
    return cv::Matx33f::eye() + cross * std::sin(angle) + cross * cross * (1 - std::cos(angle));
}

// From the board's plane, in cells, to the picture, in pixels from its middle.
cv::Matx33f view_of(const cv::Matx33f& pose, float focal, cv::Point2f target, float distance) {
    const cv::Matx33f plane(pose(0, 0), pose(0, 1), 0, pose(1, 0), pose(1, 1), 0, pose(2, 0), pose(2, 1), distance);
    return cv::Matx33f::diag({focal, focal, 1}) * plane * cv::Matx33f(1, 0, -target.x, 0, 1, -target.y, 0, 0, 1);
}

cv::Point2f project(const cv::Matx33f& view, cv::Point2f point) {
    const cv::Vec3f mapped = view * cv::Vec3f(point.x, point.y, 1);
    return cv::Point2f(mapped[0], mapped[1]) / std::max(mapped[2], 1e-6F);
}

// The nearest view in which `area` takes at most `fill` of the picture's width and height.
cv::Matx33f framing(const cv::Matx33f& pose, float focal, const cv::Rect2f& area, cv::Size picture, float fill) {
    const cv::Point2f reach = cv::Point2f(cv::Size2f(picture)) * (fill / 2);
    const cv::Rect2f allowed(-reach, reach);
    float distance = std::max(area.width, area.height) / 2;
    while (true) {
        const cv::Matx33f view = view_of(pose, focal, (area.tl() + area.br()) / 2, distance);
        if (std::ranges::all_of(outline_of(area),
                                [&](cv::Point2f corner) { return allowed.contains(project(view, corner)); }))
            return view;
        distance *= 1.02F;
    }
}

// For each pixel of the picture, the one of the canvas that it shows.
cv::Mat2f lens_map(Dice& dice, const PaintedBoard& board, const cv::Matx33f& view, cv::Size picture) {
    const cv::Matx33f back = view.inv();
    const cv::Point2f middle = cv::Point2f(cv::Size2f(picture)) / 2;
    const float bulge = dice.between(-0.02F, 0.07F) / middle.dot(middle);
    // Paper that does not lie flat, in cells.
    const float curl = dice.chance(0.25F) ? dice.between(0.02F, 0.1F) : 0;
    const cv::Size2f grain = cv::Size2f(picture) / 2.5F;
    const cv::Mat1f curl_x = clouds(dice, picture, grain);
    const cv::Mat1f curl_y = clouds(dice, picture, grain);
    cv::Mat2f map(picture);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const cv::Point2f point = cv::Point2f(cv::Point(x, y)) - middle;
            map(y, x) = (project(back, point * (1 + bulge * point.dot(point))) +
                         cv::Point2f(curl_x(y, x), curl_y(y, x)) * curl) *
                        board.canvas.scale;
        }
    }
    return map;
}

cv::Mat3b through_lens(const PaintedBoard& board, const cv::Mat2f& map) {
    cv::Mat3b smooth;
    cv::GaussianBlur(board.picture, smooth, {3, 3}, 0.5);
    cv::Mat3b seen;
    cv::remap(smooth, seen, map, {}, cv::INTER_LINEAR, cv::BORDER_REPLICATE);
    return seen;
}

PaintedBoard readable_board(Dice& dice, const BoardOrder& order) {
    while (true) {
        PaintedBoard board = paint_board(dice, order);
        const auto shows = [](const Piece& piece) { return piece.visibility >= plain_visibility; };
        // Drawn faces are not asked for.
        const auto asked = std::span(board.pieces)
                               .first(order.look_alike == LookAlike::faces ? board.notes.size() : board.pieces.size());
        if (std::ranges::all_of(asked, shows) && (!order.legible || names_are_whole(board))) return board;
    }
}

// Nothing if the board was to be legible, and is not.
std::optional<PaintedPhoto> try_photo(Dice& dice, BoardOrder order, float least_cell_pixels) {
    const bool staff = order.layout == Layout::staff;
    const cv::Size places(order.places.width * order.bars + 2 * (order.bars - 1), order.places.height);
    order.stray = order.layout == Layout::cells ? 0.3F : 0.18F;
    const float most_tilt = 45 * degree * dice.between(0, 1);
    const float tilt = most_tilt * dice.between(0.4F, 1);
    const float most_roll = dice.around(30 * degree);
    const float roll = most_roll * dice.between(0, 1);
    const cv::Point2f axis = dice.direction();
    const cv::Matx33f pose = rotation({0, 0, 1}, roll) * rotation({axis.x, axis.y, 0}, tilt);
    order.parallax = -cv::Point2f(pose(2, 0), pose(2, 1)) / pose(2, 2);

    const auto cells =
        static_cast<float>(staff ? 2 * places.width + 5 : std::max(places.width, places.height * 4 / 3) + 1) +
        2 * extra_name_room(order);
    const float needed = least_cell_pixels * cells / std::cos(tilt);
    const int width = needed > 850 ? 1600 : needed < 330 && dice.chance(0.25F) ? 480 : 1008;
    const cv::Size picture(width, width * 3 / 4);
    const float fill = dice.between(std::clamp(needed / static_cast<float>(width), 0.4F, 0.9F), 0.95F);
    order.scale = std::clamp(static_cast<float>(width) * fill / cells, 28.F, 80.F);
    order.surround = cells * (1.15F / fill - 1) / 2;

    const PaintedBoard board = readable_board(dice, order);
    const cv::Point2f rim = cv::Point2f(1, 1) * (order.legible ? 1.1F : 0.5F) + cv::Point2f(extra_name_room(order), 0);
    const cv::Matx33f view = framing(pose, static_cast<float>(width) * dice.between(0.7F, 1.3F),
                                     {board.area.tl() - rim, board.area.br() + rim}, picture, fill);
    const cv::Mat2f map = lens_map(dice, board, view, picture);
    cv::Mat3b pixels = through_lens(board, map);
    add_sensor_faults(dice, pixels, std::min(2.F, order.scale / 32));
    pixels = recompressed(pixels, dice.whole(55, 95));
    if (order.legible && !shows_in(board, pixels, map)) return std::nullopt;
    return PaintedPhoto{pixels, board.notes, board.pieces};
}

}  // namespace

PaintedPhoto paint_photo(Dice& dice, const BoardOrder& order, float least_cell_pixels) {
    while (true) {
        if (std::optional<PaintedPhoto> photo = try_photo(dice, order, least_cell_pixels)) return *photo;
    }
}

cv::Mat3b photo_of(Dice& dice, const PaintedBoard& board, int width) {
    const cv::Point2f axis = dice.direction();
    const cv::Matx33f tilted = rotation({axis.x, axis.y, 0}, dice.between(0, 25 * degree));
    const cv::Matx33f pose = rotation({0, 0, 1}, dice.around(12 * degree)) * tilted;
    const float shape = std::clamp((board.area.height + 12) / board.area.width, 0.5F, 1.3F);
    const cv::Size picture(width, cvRound(static_cast<float>(width) * shape));
    const cv::Point2f rim(2, 2);
    const cv::Matx33f view = framing(pose, static_cast<float>(width) * dice.between(0.8F, 1.3F),
                                     {board.area.tl() - rim, board.area.br() + rim}, picture, 0.94F);
    cv::Mat3b pixels = through_lens(board, lens_map(dice, board, view, picture));
    add_sensor_faults(dice, pixels, 1);
    return recompressed(pixels, dice.whole(55, 95));
}

}  // namespace notebar::paint
