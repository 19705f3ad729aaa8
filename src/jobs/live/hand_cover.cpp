#include "jobs/live/hand_cover.h"

#include <algorithm>
#include <cmath>
#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

constexpr int pieces_a_cell = 10;
// In pixels of the flat picture: how far a drawn line strays from its mesh, and where the bare board beside it is.
constexpr int line_stray = 2;
constexpr int beside_line = 4;
// As a share of the board's brightness. A fainter line cannot be told from a camera's noise.
constexpr float least_contrast = 0.06F;
// A line is gone when less than this share of its contrast is left.
constexpr float gone_contrast = 0.35F;
// In natural logarithms of a colour channel, beyond the change of the whole picture. Pale skin on white is 0.3 in blue.
constexpr float changed_tone = 0.22F;
constexpr float learning_rate = 0.1F;  // a frame
// In radii: a magnet's shadow and side hide a line too, and so does a magnet where the bare board should be.
constexpr float magnet_reach = 1.2F;
// A cover shorter than two cells of line that stays this long is no hand, but wiped ink, glare or a parked spare.
constexpr double small_cover_seconds = 8;
constexpr int small_cover_pieces = 2 * pieces_a_cell;
// In cells. A finger may be too thin to hide two pieces, so the cells next to a hand count as covered as well.
constexpr float hand_margin = 1;
constexpr float finger_length = 3;
// In spaces: beyond the outermost rows of a staff, which lie a space from its lines.
constexpr float staff_fence = 1.8F;

struct Glance {
    float contrast = 0;
    cv::Vec3f tone;  // logarithms
};

Glance glance_at(const FlatGrid& grid, cv::Point2f centre, cv::Point2f across, bool dark_lines) {
    const auto pixel = [&](int offset) { return cv::Vec3f(pixel_at(grid.image, centre + across * offset)); };
    constexpr float darkest = 12;  // keeps ratios steady in the dark
    const auto brightness = [&](int offset) { return pixel(offset).dot({1, 1, 1}) / 3 + darkest; };
    const float sign = dark_lines ? 1 : -1;
    Glance glance;
    for (int offset = -line_stray; offset <= line_stray; ++offset) {
        const float line = brightness(offset);
        const float ridge = std::min(sign * (brightness(offset - beside_line) - line),
                                     sign * (brightness(offset + beside_line) - line));
        if (ridge > 0) glance.contrast = std::max(glance.contrast, ridge / (sign > 0 ? line + ridge : line));
    }
    const cv::Vec3f colour = (pixel(-1) + pixel(0) + pixel(1)) / 3;
    for (int channel = 0; channel < 3; ++channel) glance.tone[channel] = std::log(colour[channel] + darkest);
    return glance;
}

cv::Point2f in_flat_picture(const Homography& to_flat, PhotoPoint point) {
    return to_flat(cv::Point2d(point.x, point.y));
}

// Steps and rows that the reading itself takes for covered.
std::vector<cv::Rect> covered_places(const Reading& reading) {
    std::vector<cv::Rect> places;
    for (const Doubt& doubt : reading.doubts) {
        if (doubt.cell && doubt.last_cell)
            places.emplace_back(cv::Point(doubt.cell->step, doubt.cell->row),
                                cv::Point(doubt.last_cell->step + 1, doubt.last_cell->row + 1));
    }
    return places;
}

bool lies_in(const std::vector<cv::Rect>& places, Cell cell) {
    return std::ranges::any_of(places, [cell](const cv::Rect& place) { return place.contains({cell.step, cell.row}); });
}

enum Lying : uchar { nothing, a_cover, a_magnet };

// Where the reading has a cover, and where magnets or things that may be.
cv::Mat1b lying_mask(const FlatGrid& grid, const Reading& reading) {
    const Homography to_flat = grid.to_full_photo.inverse();
    cv::Mat1b mask(grid.image.size(), nothing);
    const auto mark = [&](const Spot& spot, Lying what) {
        const auto [x, y] = spot.centre;
        const cv::Point2f centre = in_flat_picture(to_flat, spot.centre);
        const float radius = std::min(length(in_flat_picture(to_flat, {x + spot.radius, y}) - centre),
                                      length(in_flat_picture(to_flat, {x, y + spot.radius}) - centre));
        cv::circle(mask, centre, cvRound(magnet_reach * radius) + beside_line + 1, static_cast<double>(what),
                   cv::FILLED);
    };
    for (const Doubt& doubt : reading.doubts) {
        if (doubt.spot && doubt.last_cell) mark(*doubt.spot, a_cover);
    }
    for (const Magnet& magnet : reading.magnets) mark(magnet.spot, a_magnet);
    for (const Doubt& doubt : reading.doubts) {
        if (doubt.spot && !doubt.last_cell) mark(*doubt.spot, a_magnet);
    }
    return mask;
}

}  // namespace

bool HandCover::Piece::has_line() const {
    return contrast >= least_contrast;
}

HandCover::HandCover(const FlatGrid& grid, Layout layout) : layout_(layout) {
    const cv::Size cells = grid.lines.cells();
    for (int y = 0; y <= cells.height; ++y) add_pieces(point_at(0, y), {1, 0}, cells.width);
    if (layout_ == Layout::staff) {
        for (const float y : {-staff_fence, cells.height + staff_fence}) add_pieces({0, y}, {1, 0}, cells.width);
    } else {
        for (int x = 0; x <= cells.width; ++x) add_pieces(point_at(x, 0), {0, 1}, cells.height);
    }
    float darker = 0;
    for (const Piece& piece : pieces_) {
        const cv::Point2f centre = grid.lines.position(piece.place);
        darker += glance_at(grid, centre, piece.across, true).contrast -
                  glance_at(grid, centre, piece.across, false).contrast;
    }
    dark_lines_ = darker > 0;
}

// None at a crossing, where the other line is in the way.
void HandCover::add_pieces(cv::Point2f from, cv::Point2f along, int cells) {
    for (int piece = 0; piece < cells * pieces_a_cell; ++piece) {
        if (piece % pieces_a_cell != 0) pieces_.push_back({from + along * piece / pieces_a_cell, perpendicular(along)});
    }
}

void HandCover::look(const FlatGrid& grid, const Reading& reading, double seconds) {
    // The reading's corners may leave out an open border, which the grid's lines include.
    const cv::Point2f corner = grid.lines.locate(in_flat_picture(grid.to_full_photo.inverse(), reading.corners[3]));
    first_cell_ = corner + (layout_ == Layout::cells ? cv::Point2f(0.5F, -0.5F) : cv::Point2f());

    covered_ = covered_places(reading);
    const cv::Mat1b lying = lying_mask(grid, reading);
    std::vector<std::pair<Piece*, Glance>> glances;
    std::array<std::vector<float>, 3> changes;
    for (Piece& piece : pieces_) {
        piece.hidden = false;
        const cv::Point2f centre = grid.lines.position(piece.place);
        if (!cv::Rect({}, lying.size()).contains(centre)) continue;
        piece.by_magnet = lying(centre) == a_magnet;
        piece.under_cover = lying(centre) == a_cover;
        const Glance glance = glances.emplace_back(&piece, glance_at(grid, centre, piece.across, dark_lines_)).second;
        for (int channel = 0; piece.known && channel < 3; ++channel) {
            changes[channel].push_back(glance.tone[channel] - piece.tone[channel]);
        }
    }
    const cv::Vec3f exposure(quantile(changes[0], 0.5F), quantile(changes[1], 0.5F), quantile(changes[2], 0.5F));

    for (const auto& [piece, glance] : glances) {
        piece->tone += exposure;
        const bool recoloured = cv::norm(glance.tone - piece->tone, cv::NORM_INF) > changed_tone;
        if (piece->known) {
            piece->hidden = piece->has_line() ? glance.contrast < gone_contrast * piece->contrast
                                              : recoloured && glance.contrast < least_contrast;
        }
    }
    gather_hidden(seconds);

    for (const auto& [piece, glance] : glances) {
        // What first shows where a magnet was may be the hand that takes it.
        if (piece->hidden || piece->by_magnet || piece->under_cover || (!piece->known && !hidden_.empty())) continue;
        // Not in one frame, or a gap between fingers would be learnt as a line.
        const float rate = piece->known ? learning_rate : 1;
        piece->contrast += rate * (glance.contrast - piece->contrast);
        piece->tone += rate * (glance.tone - piece->tone);
        piece->known = true;
    }
}

// One piece alone is noise; a finger hides at least two in a row.
void HandCover::gather_hidden(double seconds) {
    hidden_.clear();
    fingers_.clear();
    int hidden_line = 0;
    for (std::size_t at = 1; at < pieces_.size(); ++at) {
        const Piece& piece = pieces_[at];
        const Piece& before = pieces_[at - 1];
        if (!piece.hidden || !before.hidden || length(piece.place - before.place) > 0.5F) continue;
        if (piece.by_magnet && before.by_magnet) continue;
        hidden_.push_back((piece.place + before.place) / 2);
        hidden_line += piece.has_line() ? 1 : 0;
    }
    if (hidden_.size() >= pieces_a_cell / 3) add_fingers();
    if (hidden_.empty() || hidden_line >= small_cover_pieces) small_since_ = seconds;
    if (seconds - small_since_ < small_cover_seconds) return;
    for (Piece& piece : pieces_) piece.known = piece.known && !piece.hidden;
}

// A fingertip passes for a magnet, and so for the reason why a line is gone. Near a hand, no such reason is believed,
// and nor is a piece that has never been in view.
void HandCover::add_fingers() {
    for (const Piece& piece : pieces_) {
        const auto is_near = [&](cv::Point2f place) { return length(place - piece.place) < finger_length; };
        const bool excused = !piece.known || (piece.hidden && piece.by_magnet);
        if (excused && std::ranges::any_of(hidden_, is_near)) fingers_.push_back(piece.place);
    }
}

bool HandCover::hides(Cell cell) const {
    // A staff's steps are counted from its magnets, so one that is hidden would shift all the rest.
    if (layout_ == Layout::staff) return hides_anything();
    if (hides_anything() && lies_in(covered_, cell)) return true;
    // In cells: the cell's own sides, or the lines as far as the next crossings, and a little beyond.
    const float own_lines = layout_ == Layout::cells ? 0.7F : 1.1F;
    const cv::Point2f middle = first_cell_ + point_at(cell.step, -cell.row);
    const auto any_within = [middle](const std::vector<cv::Point2f>& places, float reach) {
        return std::ranges::any_of(places, [&](cv::Point2f place) {
            return std::abs(place.x - middle.x) < reach && std::abs(place.y - middle.y) < reach;
        });
    };
    return any_within(hidden_, own_lines + (hidden_.size() >= pieces_a_cell ? hand_margin : 0)) ||
           any_within(fingers_, own_lines);
}

bool HandCover::hides_anything() const {
    return !hidden_.empty();
}

double HandCover::hidden_share() const {
    return static_cast<double>(hidden_.size()) / static_cast<double>(pieces_.size());
}

}  // namespace notebar
