#include "photo/warp/overrides.h"

#include <algorithm>

#include "photo/warp/extent.h"
#include "photo/warp/flatten.h"
#include "photo/warp/search.h"
#include "photo/warp/staff_fit.h"
#include "score/refusals.h"

namespace notebar {
namespace {

// With magnets on crossings, steps and rows count lines: one more than cells.
cv::Size lines_counted(const GridSettings& settings) {
    return settings.layout == Layout::lines ? cv::Size(1, 1) : cv::Size();
}

cv::Size cells_for(cv::Size size, const GridSettings& settings) {
    const cv::Size cells = size - lines_counted(settings);
    if (cells.empty()) throw UsageError("--layout lines needs a grid of at least 2x2 lines");
    return cells;
}

Ruling even_ruling(const Quad& outline, cv::Size cells) {
    return {.mesh = Mesh::even(outline, cells), .crossed = {{}, cells}};
}

Quad checked_outline(const Photo& photo, const Corners& corners) {
    const cv::Size2d full = photo.full_size;
    // A corner may be just out of view, as the search allows too.
    const double slack = 0.03 * std::max(full.width, full.height);
    Quad outline;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const auto [x, y] = corners[i];
        if (!(x >= -slack && y >= -slack && x <= full.width + slack && y <= full.height + slack)) {
            throw corner_outside_picture(corners[i], photo.full_size.width, photo.full_size.height);
        }
        outline[i] = cv::Point2d(x, y) * (photo.pixels.cols / full.width);
    }
    constexpr float smallest_corner_area = 100;  // square pixels
    for (std::size_t i = 0; i < outline.size(); ++i) {
        if ((outline[(i + 1) % 4] - outline[i]).cross(outline[(i + 3) % 4] - outline[i]) < smallest_corner_area) {
            throw corners_out_of_order();
        }
    }
    return outline;
}

// The cells of a grid that the outline bounds. It may take in a header, which is then left out.
std::optional<cv::Rect> cells_between(const Ruling& ruling, const Quad& outline) {
    constexpr float max_miss = 0.45F;  // cells
    constexpr float widest_header = 3;
    if (!ruling.fit) return std::nullopt;
    const Mesh& mesh = ruling.fit->mesh;
    Quad places;
    std::ranges::transform(outline, places.begin(), [&](cv::Point2f corner) { return mesh.locate(corner); });
    const cv::Rect cells = cv::Rect(cv::Point((places[0] + cv::Point2f(places[3].x, places[1].y)) / 2),
                                    cv::Point((places[2] + cv::Point2f(places[1].x, places[3].y)) / 2)) &
                           ruling.fit->cells;
    const auto slack = [&](int side) {
        return ruling.writing.share_along(strip_along({{}, ruling.mesh.cells()}, side, 1)) > 0.5F ? widest_header
                                                                                                  : max_miss;
    };
    const Quad corners = rectangle_quad(cells);
    for (int i = 0; i < 4; ++i) {
        const cv::Point2f miss = places.at(i) - corners.at(i);
        if (std::abs(miss.x) > slack(i == 0 || i == 3 ? 3 : 1) || std::abs(miss.y) > slack(i < 2 ? 2 : 0))
            return std::nullopt;
    }
    return cells.empty() ? std::nullopt : std::optional(cells);
}

// Searches a straightened copy of the outline and a little around it.
std::optional<Ruling> grid_between(const cv::Mat3b& photo, const Quad& outline, const GridSettings& settings) {
    constexpr float long_side = 640;  // pixels
    constexpr int fringe = 120;
    const float aspect = std::clamp(true_aspect(outline, photo.size()), 0.1F, 10.F);
    const cv::Size size(cvRound(long_side * std::min(aspect, 1.F)), cvRound(long_side * std::min(1 / aspect, 1.F)));
    const Quad frame = rectangle_quad({point_at(fringe, fringe), cv::Size2f(size)});
    const Homography to_photo = Homography::between(frame, outline);
    const auto fits = [&](const Ruling& ruling) { return cells_between(ruling, frame).has_value(); };
    const std::vector<Ruling> found = gather_rulings(
        resample(photo, to_photo, size + cv::Size(2 * fringe, 2 * fringe)), settings.layout.value_or(Layout::cells),
        [&](const std::vector<Ruling>& rulings) { return std::ranges::any_of(rulings, fits); });
    const auto match = std::ranges::find_if(found, fits);
    if (match == found.end() || !match->fit) return std::nullopt;
    GridFit fit = *match->fit;
    fit.cells = cells_between(*match, frame).value_or(fit.cells);
    fit.mesh = fit.mesh.mapped(to_photo);
    Ruling ruling = ruling_of(fit, photo);
    // Where the grid ends, and which way up it is, have been said.
    ruling.cut_side.reset();
    std::erase_if(ruling.doubts, [](const Doubt& doubt) { return !is_about_a_line(doubt); });
    return ruling;
}

}  // namespace

Ruling ruling_within(const Photo& photo, const GridSettings& settings) {
    const Quad outline = checked_outline(photo, settings.corners.value());
    if (settings.layout != Layout::staff) {
        if (std::optional<Ruling> grid = grid_between(photo.pixels, outline, settings)) return std::move(*grid);
    }
    const bool sized = settings.steps && settings.rows;
    if (settings.layout == Layout::staff || (!settings.layout && !sized)) {
        if (std::optional<Ruling> staff = fit_staff(photo.pixels, outline, true)) {
            staff->cut_side.reset();
            return std::move(*staff);
        }
    }
    if (settings.layout == Layout::staff) {
        return {.mesh = even_staff(outline, photo.pixels.size()),
                .is_staff = true,
                .doubts = {{DoubtKind::no_staff_at_corners}}};
    }
    if (!sized) throw no_grid_between_corners();
    Ruling ruling = even_ruling(outline, cells_for({settings.steps.value(), settings.rows.value()}, settings));
    ruling.doubts = {{DoubtKind::no_lines_at_corners}};
    return ruling;
}

cv::Size places_of(const Ruling& ruling, const GridSettings& settings) {
    return ruling.mesh.cells() + lines_counted(settings);
}

bool is_sideways(const Ruling& ruling, const GridSettings& settings) {
    const cv::Point2f along = ruling.mesh.line(0).back() - ruling.mesh.at(0, 0);
    if (ruling.is_staff) return std::abs(along.y) > std::abs(along.x) && !settings.corners;
    const cv::Size found = places_of(ruling, settings);
    const auto fits = [&](int steps, int rows) {
        return settings.steps.value_or(steps) == steps && settings.rows.value_or(rows) == rows;
    };
    return !fits(found.width, found.height) && fits(found.height, found.width);
}

Ruling with_wanted_size(Ruling ruling, const GridSettings& settings, const cv::Mat3b& photo) {
    const cv::Size found = places_of(ruling, settings);
    const cv::Size wanted(settings.steps.value_or(found.width), settings.rows.value_or(found.height));
    if (ruling.is_staff) return ruling;
    // Where the layout is open, the size may count crossings; the magnets will tell.
    const bool counts_crossings =
        !settings.layout && settings.steps && settings.rows && ruling.crossed.size() + cv::Size(1, 1) == wanted;
    if (counts_crossings && found != wanted) return ruling;
    if (found == wanted) {
        if (settings.steps && settings.rows) std::erase_if(ruling.doubts, is_about_size);
        return ruling;
    }
    const cv::Size cells = cells_for(wanted, settings);
    const std::optional<cv::Rect> rival =
        ruling.fit ? extent_of_size(ruling.fit->odds(), ruling.fit->cells, cells) : std::nullopt;
    // A row that was in doubt is settled by the size; one that was not may be a blank header, but none can be added.
    const bool was_in_doubt = std::ranges::any_of(ruling.doubts, is_about_size);
    const bool is_chosen = rival && (was_in_doubt || (*rival & ruling.fit->cells) == *rival);
    if (is_chosen) {
        ruling.fit->cells = *rival;
        ruling = ruling_of(*ruling.fit, photo);
    } else {
        const std::vector<Doubt> doubts = ruling.doubts;
        ruling = even_ruling(ruling.mesh.outline(), cells);
        ruling.doubts = doubts;
    }
    std::erase_if(ruling.doubts, is_about_size);
    ruling.doubts.push_back({.kind = is_chosen ? DoubtKind::size_chosen : DoubtKind::size_divided,
                             .numbers = {found.width, found.height, wanted.width, wanted.height}});
    return ruling;
}

}  // namespace notebar
