#include "photo/warp/staff_ink.h"

#include <algorithm>

#include "photo/warp/ink.h"
#include "photo/warp/staff_fit.h"
#include "photo/warp/staff_trace.h"

namespace notebar {
namespace {

// Lengths are in spaces. A probe of this length finds a line up to a third of a space off.
constexpr float probe_length = 3;
// A clef or a chord hides the lines for no longer.
constexpr int longest_hidden = 4;
constexpr int shortest_inked_staff = 8;
// Of the usual line's contrast.
constexpr float inked_share = 0.35F;
// A staff's way is taken from so many of its last spaces.
constexpr int steering_spaces = 8;

// Where the five lines pass, from the top.
using Rung = std::array<cv::Point2f, staff_spaces + 1>;

cv::Point2f space_of(const Rung& rung) {
    return (rung.back() - rung.front()) / staff_spaces;
}

Ridge line_near(const cv::Mat3b& photo, cv::Point2f place, cv::Point2f space, cv::Point2f step) {
    return ridge_through(photo, {place - step * 0.4F, place - step * 0.15F, place + step * 0.15F, place + step * 0.4F},
                         space * probe_length);
}

// Moves the rung onto the ink, and returns how many lines have more than `least` contrast. None, if more lie on both
// sides.
int settle_on_ink(const cv::Mat3b& photo, Rung& rung, cv::Point2f step, float least) {
    const cv::Point2f space = space_of(rung);
    const cv::Rect2f picture({}, cv::Size2f(photo.size()));
    if (!picture.contains(rung.front()) || !picture.contains(rung.back())) return 0;
    std::array<Ridge, staff_spaces + 1> ridges;
    std::vector<float> offsets;
    for (std::size_t line = 0; line < rung.size(); ++line) {
        ridges[line] = line_near(photo, rung[line], space, step);
        if (ridges[line].contrast > least) offsets.push_back(ridges[line].offset);
    }
    if (offsets.size() < staff_spaces || std::min(line_near(photo, rung.front() - space, space, step).contrast,
                                                  line_near(photo, rung.back() + space, space, step).contrast) > least)
        return 0;
    // The lines move together, and each a little by itself, since a head may lead one astray.
    const float shared = quantile(offsets, 0.5F);
    for (std::size_t line = 0; line < rung.size(); ++line) {
        const float own = ridges[line].contrast > least ? std::clamp(ridges[line].offset - shared, -0.03F, 0.03F) : 0;
        rung[line] += space * (probe_length * (shared + own / 2));
    }
    return static_cast<int>(offsets.size());
}

// The rungs after `seed`, a space apart, to the right or with a `way` of -1 to the left.
std::vector<Rung> follow_ink(const cv::Mat3b& photo, const Rung& seed, float way, float least) {
    std::vector<Rung> rungs{seed};
    std::size_t inked = 1;
    cv::Point2f along = unit(perpendicular(space_of(seed))) * -way;
    while (rungs.size() < inked + longest_hidden && std::ssize(rungs) < 2 * max_grid_side) {
        Rung rung = rungs.back();
        const cv::Point2f step = along * length(space_of(rung));
        for (cv::Point2f& point : rung) point += step;
        const int lines = settle_on_ink(photo, rung, step, least);
        // Square to the way that the staff has come.
        const cv::Point2f middle = rung[staff_spaces / 2];
        for (cv::Point2f& point : rung) point -= along * along.dot(point - middle);
        rungs.push_back(rung);
        if (lines < staff_spaces) continue;
        inked = rungs.size();
        along =
            unit(middle - rungs[std::max(0, static_cast<int>(inked) - 1 - steering_spaces)][staff_spaces / 2] + step);
    }
    return {rungs.begin() + 1, rungs.begin() + static_cast<std::ptrdiff_t>(inked)};
}

// Evenly spaced and square to the middle line, near column `x`.
Rung rung_at(const Mesh& lines, float x) {
    const cv::Point2f middle = lines.position({x, 2});
    const cv::Point2f down = perpendicular(unit(lines.position({x + 1, 2}) - lines.position({x - 1, 2})));
    Rung rung;
    for (int line = 0; line <= staff_spaces; ++line)
        rung.at(line) = middle + down * down.dot(lines.position({x, static_cast<float>(line)}) - middle);
    return rung;
}

float least_contrast(const cv::Mat3b& photo, const Mesh& lines) {
    std::vector<float> contrasts;
    for (int x = 0; x < lines.width(); ++x) {
        const Rung rung = rung_at(lines, static_cast<float>(x));
        for (const cv::Point2f point : rung)
            contrasts.push_back(line_near(photo, point, space_of(rung), perpendicular(space_of(rung))).contrast);
    }
    return std::max(quantile(std::move(contrasts), 0.6F) * inked_share, plain_contrast / 3);
}

// A wood's grain or a blind has lines too, but no evenly wide and bare spaces between them.
bool has_bare_spaces(const cv::Mat3b& photo, const std::vector<Rung>& rungs) {
    // Of the lines' contrast, and of the mean space.
    constexpr float bare_share = 0.25F;
    constexpr float uneven_space = 0.25F;
    std::vector<float> lines;
    std::vector<float> spaces;
    std::vector<float> unevenness;
    for (const Rung& rung : rungs) {
        const cv::Point2f space = space_of(rung);
        for (std::size_t line = 0; line < staff_spaces; ++line) {
            lines.push_back(line_near(photo, rung[line], space, perpendicular(space)).contrast);
            spaces.push_back(
                line_near(photo, (rung[line] + rung[line + 1]) / 2, space / 2, perpendicular(space)).contrast);
            unevenness.push_back(std::abs(length(rung[line + 1] - rung[line]) / length(space) - 1));
        }
    }
    return quantile(spaces, 0.6F) < bare_share * quantile(lines, 0.3F) && quantile(unevenness, 0.9F) < uneven_space;
}

// An end's rung, moved on to where most of the lines stop. `step` is a space long.
Rung at_end_of_ink(const cv::Mat3b& photo, Rung rung, cv::Point2f step, float least) {
    constexpr int parts = 10;
    const cv::Point2f space = space_of(rung);
    // Finely, since one spot of a thin line may fall between the usual probe's samples.
    const auto goes_on = [&](cv::Point2f point) {
        return line_near(photo, point + step / parts, space / 2, step / parts).contrast > least;
    };
    for (int part = 0; part < 2 * parts && std::ranges::count_if(rung, goes_on) > staff_spaces / 2; ++part) {
        for (cv::Point2f& point : rung) point += step / parts;
    }
    return rung;
}

Mesh mesh_through(const std::vector<Rung>& rungs) {
    std::vector<Polyline> lines(staff_spaces + 1);
    for (const Rung& rung : rungs) {
        for (std::size_t line = 0; line < rung.size(); ++line) lines[line].push_back(rung[line]);
    }
    return Mesh(std::move(lines));
}

std::optional<Ruling> staff_through(const cv::Mat3b& photo, Rung seed, float least) {
    for (int round = 0; round < 2; ++round) {
        if (settle_on_ink(photo, seed, perpendicular(space_of(seed)), least) <= staff_spaces) return std::nullopt;
    }
    std::vector<Rung> rungs = follow_ink(photo, seed, -1, least);
    std::ranges::reverse(rungs);
    rungs.push_back(seed);
    std::ranges::copy(follow_ink(photo, seed, 1, least), std::back_inserter(rungs));
    if (std::ssize(rungs) <= shortest_inked_staff || !has_bare_spaces(photo, rungs)) return std::nullopt;
    // The last rung may stop up to a space short of the picture's edge.
    const std::optional<Side> cut_side = staff_cut_side(mesh_through(rungs), photo.size(), 1.25F);
    for (const auto& [end, next] : {std::pair<std::size_t, std::size_t>(0, 1), {rungs.size() - 1, rungs.size() - 2}})
        rungs[end] = at_end_of_ink(photo, rungs[end], rungs[end][2] - rungs[next][2], least);
    return Ruling{.mesh = mesh_through(rungs), .is_staff = true, .cut_side = cut_side};
}

}  // namespace

std::optional<Ruling> staff_on_ink(const cv::Mat3b& photo, const Mesh& lines) {
    const float least = least_contrast(photo, lines);
    for (const float share : {0.5F, 0.4F, 0.6F, 0.3F, 0.7F, 0.2F, 0.8F}) {
        if (auto staff = staff_through(photo, rung_at(lines, share * static_cast<float>(lines.cells().width)), least))
            return staff;
    }
    return std::nullopt;
}

std::vector<Ruling> staves_beside(const cv::Mat3b& photo, const Mesh& staff) {
    // In spaces: the search's stride, and how far it goes either way.
    constexpr float stride = 0.25F;
    constexpr int furthest = 70;
    const float least = least_contrast(photo, staff);
    std::vector<Ruling> found;
    for (const float share : {0.5F, 0.3F, 0.7F, 0.4F, 0.6F}) {
        const Rung own = rung_at(staff, share * static_cast<float>(staff.cells().width));
        for (int i = cvRound(-furthest / stride); i < cvRound(furthest / stride); ++i) {
            Rung seed = own;
            for (cv::Point2f& point : seed) point += space_of(own) * (stride * static_cast<float>(i));
            const auto holds_seed = [&](const Mesh& known) {
                return contains(known.outline(1), seed[staff_spaces / 2]);
            };
            if (holds_seed(staff) || std::ranges::any_of(found, holds_seed, &Ruling::mesh)) continue;
            if (auto other = staff_through(photo, seed, least)) found.push_back(std::move(*other));
        }
    }
    return found;
}

}  // namespace notebar
