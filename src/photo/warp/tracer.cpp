#include "photo/warp/tracer.h"

#include <algorithm>
#include <optional>

namespace notebar {
namespace {

// In cells. Tape is up to 0.15 wide, and blur adds to it; magnets, from 0.3, must not fit.
constexpr float line_half_width = 0.115F;
// Of the pen's usual depth: a line under glare or a thin line among thick ones, but not wiped ink.
constexpr float faintest_ink_share = 0.22F;
// In cells for each segment: how far a line may swerve from its guide.
constexpr float max_swerve = 0.16F;
// In samples of full ink. A path pays these for a full swerve, and at each node for lying a whole cell from where it
// is expected; so it bends for a real line but not for a magnet's rim.
constexpr float swerve_cost = 2.2F;
constexpr float offset_cost = 2.5F;
// In pixels. No real cell is this large at the level that it is traced in; a wild extrapolation may be.
constexpr float widest_corridor = 400;
constexpr int widest_half_line = 16;
// Ink must be deeper than the roughness beside it by this factor.
constexpr float roughness_factor = 1.8F;

// The depth of ink in a corridor: a row for each sample along it, a column for each offset across.
cv::Mat1f ink_depths(const Tones& tones, const Corridor& corridor, int offsets, float spacing, int half_width) {
    const int segments = static_cast<int>(corridor.guide.size()) - 1;
    cv::Mat1f depths(segments * samples_a_segment, offsets);
    std::vector<float> profile(offsets + 2 * half_width);
    const int narrow = std::min(2, half_width);
    for (int sample = 0; sample < depths.rows; ++sample) {
        const int node = sample / samples_a_segment;
        const float share = (static_cast<float>(sample % samples_a_segment) + 0.5F) / samples_a_segment;
        const cv::Point2f across = corridor.across[node] * (1 - share) + corridor.across[node + 1] * share;
        const cv::Point2f step = across * spacing;
        const cv::Point2f first =
            corridor.guide[node] * (1 - share) + corridor.guide[node + 1] * share + across * corridor.nearest;
        for (int i = 0; i < std::ssize(profile); ++i) profile[i] = tones.at(first + step * (i - half_width));
        // Lighter on both sides, which the edge of a shadow or a magnet is not.
        const float* tone = profile.data() + half_width;
        float* row = depths[sample];
        for (int i = 0; i < offsets; ++i) {
            const float beside = std::min(std::max(tone[i - half_width], tone[i - narrow]),
                                          std::max(tone[i + half_width], tone[i + narrow]));
            row[i] = std::max(0.F, beside - tone[i]);
        }
    }
    return depths;
}

// How rough the surface is beside a segment: the height of its light ridges. Carpet, wood and sensor noise have as many
// of those as dark ones, and a path through them finds "ink" all the way; beside a real line there are none.
float roughness(const Tones& tones, cv::Point2f from, cv::Point2f to, cv::Point2f across, int half_width) {
    constexpr float reach = 0.28F;  // cells
    constexpr int most_steps = 24;
    const int steps = std::clamp(cvRound(length(across) * reach), 2, most_steps);
    const cv::Point2f step = unit(across);
    std::array<float, 2 * (most_steps + widest_half_line) + 1> profile{};
    std::array<float, 5> heights{};
    for (int cut = 0; cut < std::ssize(heights); ++cut) {
        const cv::Point2f middle = from + (to - from) * ((static_cast<float>(cut) + 0.5F) / heights.size());
        for (int i = 0; i <= 2 * (steps + half_width); ++i)
            profile[i] = tones.at(middle + step * (i - steps - half_width));
        for (int i = half_width; i <= half_width + 2 * steps; ++i) {
            const float beside = std::max(std::min(profile[i - half_width], profile[i - 2]),
                                          std::min(profile[i + half_width], profile[i + 2]));
            heights[cut] = std::max(heights[cut], profile[i] - beside);
        }
    }
    // The gap between a line and a dark magnet is a light ridge too, but only along a part of the segment.
    std::ranges::sort(heights);
    return (heights[0] + heights[1]) / 2;
}

int offset_between(int from, int to, int sample) {
    const float share = (static_cast<float>(sample) + 0.5F) / samples_a_segment;
    return from + cvRound(static_cast<float>(to - from) * share);
}

// The offset at each node of the path that gains most.
std::vector<int> best_path(const cv::Mat1f& gains, const std::vector<float>& node_costs, std::vector<float> totals,
                           int swerve) {
    const int segments = gains.rows / samples_a_segment;
    const int offsets = gains.cols;
    cv::Mat1i came_from(segments, offsets);
    std::vector<float> next(offsets);
    std::vector<float> sums(offsets);
    for (int segment = 0; segment < segments; ++segment) {
        std::ranges::fill(next, std::numeric_limits<float>::lowest());
        for (int change = -swerve; change <= swerve; ++change) {
            const int begin = std::max(0, -change);
            const int end = std::min(offsets, offsets - change);
            const float bend = static_cast<float>(std::abs(change)) / static_cast<float>(swerve);
            for (int from = begin; from < end; ++from) sums[from] = totals[from] - swerve_cost * bend * (1 + bend) / 2;
            for (int sample = 0; sample < samples_a_segment; ++sample) {
                const float* row = gains[segment * samples_a_segment + sample];
                const int shift = offset_between(0, change, sample);
                for (int from = begin; from < end; ++from) sums[from] += row[from + shift];
            }
            for (int from = begin; from < end; ++from) {
                if (sums[from] <= next[from + change]) continue;
                next[from + change] = sums[from];
                came_from(segment, from + change) = from;
            }
        }
        std::ranges::transform(next, node_costs, totals.begin(), std::minus());
    }
    std::vector<int> path(segments + 1);
    path.back() = static_cast<int>(std::ranges::max_element(totals) - totals.begin());
    for (int segment = segments - 1; segment >= 0; --segment) path[segment] = came_from(segment, path[segment + 1]);
    return path;
}

}  // namespace

Tracer::Tracer(const TonePyramid& pyramid, Polarity polarity, const Mesh& mesh, bool level_lines_only)
    : tones_(pyramid.for_cell(mesh.cell_size(), polarity)),
      half_width_(std::clamp(cvRound(mesh.cell_size() * tones_.scale * line_half_width + 0.5F), 2, widest_half_line)) {
    constexpr float middling_pen = 30;
    constexpr float reach = 0.08F;
    set_pen_depth(middling_pen);
    Trace all;
    Mesh lines = from_photo(mesh);
    for (int turn = 0; turn < (level_lines_only ? 1 : 2); ++turn, lines = lines.turned()) {
        for (int y = 0; y < lines.height(); ++y) {
            std::ranges::copy(retrace(lines, y, reach).depths, std::back_inserter(all.depths));
        }
    }
    std::vector<float> inked = all.depths;
    std::erase_if(inked, [](float depth) { return depth < faintest_line; });
    set_pen_depth(quantile(std::move(inked), 0.5F));
    learned_share_ = coverage(all);
}

void Tracer::set_pen_depth(float depth) {
    pen_depth_ = std::max(depth, faintest_line);
    least_ink_ = std::max(pen_depth_ * faintest_ink_share, faintest_line);
}

Trace Tracer::trace(const Corridor& corridor) const {
    float step_length = 0;
    for (const cv::Point2f& step : corridor.across)
        step_length += length(step) / static_cast<float>(corridor.across.size());
    const float span = corridor.farthest - corridor.nearest;
    const int offsets = 2 * std::max(1, cvRound(std::fmin(span * step_length, widest_corridor) / 2)) + 1;
    const float spacing = span / static_cast<float>(offsets - 1);
    const auto shift_of = [&](int offset) { return corridor.nearest + spacing * static_cast<float>(offset); };

    const cv::Mat1f depths = ink_depths(tones_, corridor, offsets, spacing, half_width_);
    cv::Mat1f gains(depths.size());
    const float half_ink = pen_depth_ / 2;
    std::transform(depths[0], depths[0] + depths.total(), gains[0],
                   [=](float depth) { return 1.5F * depth / (depth + half_ink); });
    std::vector<float> node_costs;
    std::vector<float> start;
    for (int offset = 0; offset < offsets; ++offset) {
        constexpr float anchor_stiffness = 40;
        node_costs.push_back(offset_cost * std::abs(shift_of(offset) - corridor.expected));
        start.push_back(-node_costs.back() * (corridor.anchored ? anchor_stiffness : 1));
    }
    const std::vector<int> path =
        best_path(gains, node_costs, std::move(start), std::clamp(cvRound(max_swerve / spacing), 1, offsets - 1));

    Trace trace;
    std::vector<float> shifts;
    for (std::size_t node = 0; node < path.size(); ++node) {
        shifts.push_back(shift_of(path[node]));
        trace.line.push_back(corridor.guide[node] + corridor.across[node] * shifts.back());
    }
    trace.offset = quantile(std::move(shifts), 0.5F);
    float rough = 0;
    for (int sample = 0; sample < depths.rows; ++sample) {
        const int node = sample / samples_a_segment;
        if (sample % samples_a_segment == 0)
            rough = roughness(tones_, trace.line[node], trace.line[node + 1], corridor.across[node], half_width_);
        const int offset = offset_between(path[node], path[node + 1], sample % samples_a_segment);
        const float share = (static_cast<float>(sample % samples_a_segment) + 0.5F) / samples_a_segment;
        // A freehand line bows a little between its nodes.
        const float depth = std::max({depths(sample, std::max(offset - 1, 0)), depths(sample, offset),
                                      depths(sample, std::min(offset + 1, offsets - 1))});
        const cv::Point2f point = trace.line[node] * (1 - share) + trace.line[node + 1] * share;
        const cv::Point2f beside = unit(corridor.across[node]) * half_width_;
        const bool seen = tones_.shows(point);
        trace.grounds.push_back(std::max(tones_.at(point + beside), tones_.at(point - beside)));
        trace.depths.push_back(!seen ? Trace::unseen : depth > roughness_factor * rough ? depth : 0);
    }
    return trace;
}

Trace Tracer::retrace(const Mesh& mesh, int y, float reach) const {
    return trace({mesh.line(y), mesh.steps_across(y), -reach, reach});
}

Mesh Tracer::snapped(Mesh mesh, float reach) const {
    // With less ink than this the trace follows magnets' rims, and the line is better left where it was expected.
    constexpr float min_coverage = 0.3F;
    for (int turn = 0; turn < 4; ++turn, mesh = mesh.turned()) {
        for (int y = 0; turn < 2 && y < mesh.height(); ++y) {
            Trace trace = retrace(mesh, y, reach);
            if (coverage(trace) >= min_coverage) mesh.set_line(y, bridged(trace));
        }
    }
    return mesh;
}

Polyline Tracer::bridged(const Trace& trace) const {
    constexpr int min_inked_samples = samples_a_segment / 2;
    Polyline line = trace.line;
    std::optional<int> last_inked;  // node
    for (int segment = 0; segment + 1 < std::ssize(line); ++segment) {
        const auto first = trace.depths.begin() + segment * samples_a_segment;
        if (std::count_if(first, first + samples_a_segment, [this](float depth) { return is_ink(depth); }) <
            min_inked_samples)
            continue;
        const int from = last_inked.value_or(segment);
        const cv::Point2f along = unit(line[segment] - line[from]);
        for (int node = from + 1; node < segment; ++node)
            line[node] = line[from] + along * along.dot(line[node] - line[from]);
        last_inked = segment + 1;
    }
    return line;
}

void Tracer::keep_own_line(Trace& trace) const {
    // In tones. Across a shadow's edge the ground changes more, but there the line goes on without a gap.
    constexpr float max_ground_change = 25;
    constexpr int longest_crossing = 2;  // samples
    constexpr float deepest_ink = 4;     // pen depths
    // The ground of the last few inked samples, and of many: a magnet's rim may have misled the first.
    std::optional<cv::Vec2f> grounds;
    const cv::Vec2f pace(1 / 3.F, 1 / 12.F);
    int gap = 0;
    for (std::size_t sample = 0; sample < trace.depths.size(); ++sample) {
        float& depth = trace.depths[sample];
        const cv::Vec2f ground = cv::Vec2f::all(trace.grounds[sample]);
        const cv::Vec2f change = ground - grounds.value_or(ground);
        const bool elsewhere =
            gap > longest_crossing && std::min(std::abs(change[0]), std::abs(change[1])) > max_ground_change;
        if (is_ink(depth) && (elsewhere || depth > deepest_ink * pen_depth_)) depth = 0;
        gap = is_ink(depth) ? 0 : gap + 1;
        if (is_ink(depth)) grounds = grounds.value_or(ground) + change.mul(pace);
    }
}

float Tracer::coverage(const Trace& trace) const {
    const auto seen = std::ranges::count_if(trace.depths, [](float depth) { return depth != Trace::unseen; });
    const auto inked = std::ranges::count_if(trace.depths, [this](float depth) { return is_ink(depth); });
    return static_cast<float>(inked) / static_cast<float>(std::max<std::ptrdiff_t>(seen, samples_a_segment));
}

}  // namespace notebar
