#include "photo/warp/staff.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "photo/warp/flatten.h"
#include "photo/warp/staff_seeds.h"
#include "photo/warp/tracer.h"
#include "score/grid_settings.h"
#include "support/error.h"

namespace notebar {
namespace {

// Lengths are in spaces.
constexpr int staff_spaces = staff_lines - 1;
constexpr float shortest_staff = 4;
constexpr int longest_staff = 2 * max_grid_side;
// Lines are followed in strides of this many spaces, each foreseen from those before.
constexpr int stride = 5;
// A sample without ink counts this much against a line going on, where one with ink counts 1 for it: so the line is
// followed past a magnet that has a third of its width of line beyond it.
constexpr float gap_cost = 0.35F;
constexpr float min_staff_coverage = 0.45F;
// Of the staff's own coverage. With another such line beside it, it is lined paper, a wall or a grid.
constexpr float sixth_line_share = 0.85F;
constexpr int most_staff_seeds = 3;

struct Staff {
    Ruling ruling;
    float ink = 0;  // the inked length, in the photo's pixels
    bool sixth_line = false;
    std::string cut_side;
};

// The seed with square cells: scans are upright in the picture, which the staff need not be.
Mesh squared(const Mesh& seed) {
    const cv::Point2f middle = seed.position({0.5F, 2});
    const cv::Point2f along = unit(seed.at(1, 2) - seed.at(0, 2));
    const float space =
        std::abs(perpendicular(along).dot(seed.position({0.5F, 4}) - seed.position({0.5F, 0}))) / staff_spaces;
    const int cells = std::clamp(cvRound(length(seed.at(1, 2) - seed.at(0, 2)) / space), 2, longest_staff);
    std::vector<Polyline> lines;
    for (const Polyline& ends : seed.lines()) {
        const cv::Point2f direction = (ends[1] - ends[0]) / along.dot(ends[1] - ends[0]);
        const cv::Point2f centre = ends[0] + direction * along.dot(middle - ends[0]);
        Polyline& line = lines.emplace_back();
        for (int x = 0; x <= cells; ++x)
            line.push_back(centre + direction * (space * static_cast<float>(2 * x - cells) / 2));
    }
    return Mesh(std::move(lines));
}

// For one line, the fractional node at which its ink ends on the right.
float end_of_ink(const Tracer& tracer, Trace trace) {
    tracer.keep_own_line(trace);
    float surplus = 0;
    float best = 0;
    int end = 0;
    for (int sample = 0; sample < std::ssize(trace.depths); ++sample) {
        surplus += tracer.is_ink(trace.depths[sample]) ? 1 : -gap_cost;
        if (surplus > best) {
            best = surplus;
            end = sample + 1;
        }
    }
    return static_cast<float>(end) / samples_a_segment;
}

// The five ends lie on a straight line, through two of them. A magnet or a clef can make a line seem shorter but
// hardly longer, and a steep slant needs a steeply tilted camera.
std::vector<float> aligned(const std::vector<float>& ends) {
    constexpr float shortfall_cost = 0.2F;
    constexpr float excess_cost = 0.45F;
    constexpr float slant_cost = 1.5F;
    std::vector<float> best;
    float least_cost = std::numeric_limits<float>::max();
    for (int a = 0; a < staff_lines; ++a) {
        for (int b = a; b < staff_lines; ++b) {
            const float slant = a == b ? 0 : (ends[b] - ends[a]) / static_cast<float>(b - a);
            std::vector<float> fitted(staff_lines);
            float cost = slant_cost * slant * slant;
            for (int y = 0; y < staff_lines; ++y) {
                fitted[y] = ends[a] + slant * static_cast<float>(y - a);
                cost += std::min(std::abs(ends[y] - fitted[y]), ends[y] < fitted[y] ? shortfall_cost : excess_cost);
            }
            if (cost < least_cost) {
                least_cost = cost;
                best = fitted;
            }
        }
    }
    return best;
}

// A staff's lines are evenly spaced, so one that a clef has led astray is put back between the others.
Mesh evenly_spaced(const Mesh& mesh) {
    constexpr float max_stray = 0.28F;  // more than perspective makes
    std::vector<Polyline> lines = mesh.lines();
    for (int x = 0; x < mesh.width(); ++x) {
        const cv::Point2f down = unit(mesh.at(x, staff_spaces) - mesh.at(x, 0));
        const auto height = [&](int y) { return down.dot(mesh.at(x, y)); };
        std::vector<float> values(staff_spaces);
        for (int y = 0; y < staff_spaces; ++y) values[y] = height(y + 1) - height(y);
        const float space = quantile(values, 0.5F);
        values.resize(staff_lines);
        for (int y = 0; y < staff_lines; ++y) values[y] = height(y) - space * static_cast<float>(y);
        const float top = quantile(values, 0.5F);
        for (int y = 0; y < staff_lines; ++y) {
            if (std::abs(values[y] - top) > max_stray * space) lines[y][x] += down * (top - values[y]);
        }
    }
    return Mesh(std::move(lines));
}

// Lengthens the mesh to the right until it passes the lines' ends, and gives those as fractional nodes.
std::vector<float> extend_to_ends(const Tracer& tracer, Mesh& mesh) {
    constexpr int lookback = 8;
    constexpr float drift = 0.3F;
    while (true) {
        const int last = mesh.width() - 1;
        const int back = std::min(last, lookback);
        std::vector<Polyline> lines = mesh.lines();
        for (Polyline& line : lines) {
            const cv::Point2f step = (line[last] - line[last - back]) / back;
            for (int i = 0; i < stride; ++i) line.push_back(line.back() + step);
        }
        mesh = Mesh(std::move(lines));
        std::vector<float> ends;
        for (int y = 0; y < staff_lines; ++y) {
            Trace trace = tracer.retrace(mesh, y, drift);
            ends.push_back(end_of_ink(tracer, trace));
            mesh.set_line(y, std::move(trace.line));
        }
        mesh = evenly_spaced(mesh);
        if (quantile(ends, 0.5F) < static_cast<float>(last) + 1 || mesh.width() > longest_staff) return aligned(ends);
    }
}

Mesh even_staff(const Quad& outline, cv::Size picture) {
    const int cells = std::clamp(cvRound(true_aspect(outline, picture) * staff_spaces), 2, longest_staff);
    return Mesh::even(outline, {cells, staff_spaces});
}

// Moves the five lines onto their ink and returns their mean coverage.
float snap_staff(const Tracer& tracer, Mesh& mesh) {
    float coverage = 0;
    for (int y = 0; y < staff_lines; ++y) {
        Trace trace = tracer.retrace(mesh, y, 0.3F);
        coverage += tracer.coverage(trace) / staff_lines;
        mesh.set_line(y, std::move(trace.line));
    }
    mesh = evenly_spaced(mesh);
    return coverage;
}

bool has_sixth_line(const Tracer& tracer, const Mesh& mesh, float coverage) {
    const auto line_at = [&](int y, float offset) {
        const Trace trace = tracer.trace({mesh.line(y), mesh.steps_across(y), offset - 0.15F, offset + 0.15F, offset});
        return tracer.coverage(trace) >= sixth_line_share * coverage &&
               quantile(trace.depths, 0.5F) < 2 * tracer.pen_depth();
    };
    return line_at(0, -1) || line_at(staff_spaces, 1);
}

std::optional<Staff> grow_staff(const TonePyramid& pyramid, Polarity polarity, const Mesh& seed) {
    const Mesh square = squared(seed);
    const Tracer tracer(pyramid, polarity, square, true);
    Quad outline;
    for (const bool rightward : {true, false}) {
        Mesh mesh = tracer.from_photo(rightward ? square : square.mirrored());
        const std::vector<float> ends = extend_to_ends(tracer, mesh);
        outline[rightward ? 1 : 0] = mesh.position({ends.front(), 0});
        outline[rightward ? 2 : 3] = mesh.position({ends.back(), staff_spaces});
    }
    const float space = square.cell_size() * tracer.tones().scale;
    if (std::min(outline[1].x - outline[0].x, outline[2].x - outline[3].x) < shortest_staff * space)
        return std::nullopt;

    Mesh mesh = even_staff(outline, tracer.tones().pixels.size());
    const float coverage = snap_staff(tracer, mesh);
    if (coverage < min_staff_coverage) return std::nullopt;
    Staff staff{{tracer.to_photo(mesh), polarity}};
    staff.ink = coverage * length(outline[1] - outline[0]) / tracer.tones().scale;
    staff.sixth_line = has_sixth_line(tracer, mesh, coverage);
    // A line that ends this near the picture's edge was ended by it; the rows above and below must show too.
    const auto right = static_cast<float>(mesh.width() - 1);
    for (const cv::Point2f index :
         {cv::Point2f(-0.25F, 2), cv::Point2f(right + 0.25F, 2), cv::Point2f(0, -0.5F), cv::Point2f(right, -0.5F),
          cv::Point2f(0, staff_spaces + 0.5F), cv::Point2f(right, staff_spaces + 0.5F)}) {
        if (!tracer.tones().shows(mesh.position(index)))
            staff.cut_side = nearest_side(tracer.tones().pixels.size(), mesh.position(index));
    }
    return staff;
}

bool lies_on(const Mesh& seed, const Staff& staff) {
    return contains(staff.ruling.mesh.outline(), seed.position({0.5F, 2}));
}

std::vector<Staff> gather_staffs(const TonePyramid& pyramid) {
    std::vector<Staff> staffs;
    for (int level = pyramid.levels() - 1; level >= 0; --level) {
        for (const Polarity polarity : {Polarity::dark_lines, Polarity::light_lines}) {
            int grown = 0;
            for (const Mesh& seed : find_staff_seeds(pyramid.level(level, polarity))) {
                const auto known = [&](const Staff& staff) {
                    return staff.ruling.polarity == polarity && !staff.sixth_line && lies_on(seed, staff);
                };
                if (std::ranges::any_of(staffs, known)) continue;
                if (auto staff = grow_staff(pyramid, polarity, seed)) staffs.push_back(std::move(*staff));
                if (++grown == most_staff_seeds) break;
            }
        }
    }
    std::erase_if(staffs, [](const Staff& staff) { return staff.sixth_line; });
    return staffs;
}

}  // namespace

Ruling find_staff(const TonePyramid& pyramid) {
    std::vector<Staff> staffs = gather_staffs(pyramid);
    if (staffs.empty())
        throw Failure("no five-line staff found; show all of it, level, sharp and without glare, or give --corners");
    // Courses of bricks and grain in wood run out of the picture.
    std::ranges::stable_sort(staffs, std::greater(),
                             [](const Staff& staff) { return std::pair(staff.cut_side.empty(), staff.ink); });
    const Staff& best = staffs.front();
    if (!best.cut_side.empty())
        throw Failure(
            fmt::format("the staff runs out of the picture at the {}; step back until all of it shows", best.cut_side));
    Ruling ruling = best.ruling;
    const auto is_rival = [&](const Staff& other) {
        return &other != &best && other.ink > best.ink / 2 && other.ruling.polarity == ruling.polarity &&
               other.ruling.mesh.cell_size() > 0.6F * ruling.mesh.cell_size();
    };
    if (std::ranges::any_of(staffs, is_rival))
        ruling.doubts.emplace_back("the picture shows more than one staff; see on the overlay which was read");
    return ruling;
}

Ruling staff_within(const TonePyramid& pyramid, const Quad& outline) {
    Ruling ruling{even_staff(outline, pyramid.photo_size())};
    for (const Polarity polarity : {Polarity::dark_lines, Polarity::light_lines}) {
        const Tracer tracer(pyramid, polarity, ruling.mesh, true);
        Mesh mesh = tracer.from_photo(ruling.mesh);
        if (snap_staff(tracer, mesh) >= min_staff_coverage) return {tracer.to_photo(mesh), polarity};
    }
    ruling.doubts.emplace_back("no staff shows between the given corners, which should be the ends of its outer lines");
    return ruling;
}

}  // namespace notebar
