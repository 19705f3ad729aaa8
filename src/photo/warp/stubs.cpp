#include "photo/warp/stubs.h"

#include <algorithm>
#include <numeric>
#include <span>

namespace notebar {
namespace {

std::span<const float> stretch(const std::vector<float>& shares, float from, float to) {
    const auto sample_at = [&](float distance) {
        return shares.begin() + std::clamp(cvRound(distance * samples_a_segment), 0, static_cast<int>(shares.size()));
    };
    return {sample_at(from), sample_at(std::max(from, to))};
}

}  // namespace

Stubs::Stubs(const Tracer& tracer, const Mesh& mesh) {
    constexpr int cells_ahead = 2;
    constexpr int samples = cells_ahead * samples_a_segment;
    constexpr float max_drift = 0.2F;
    constexpr float firm_ink = 0.45F;  // pen depths
    const int last = mesh.height() - 1;
    const Homography view = mesh.fitted_view();
    const cv::Point2f half_step(0.5F, 0);
    std::array<int, samples> seen{};
    std::array<int, samples> inked{};
    std::array<int, samples> firm{};
    std::array<bool, samples> inner_line{};
    for (int x = 0; x < mesh.width(); ++x) {
        Corridor corridor{.nearest = -max_drift, .farthest = max_drift, .anchored = true};
        // From one cell back, to learn the ground that the line lies on.
        for (int y = last - 1; y <= last + cells_ahead; ++y) {
            corridor.guide.push_back(y < last ? mesh.at(x, y)
                                              : mesh.at(x, last) + view(point_at(x, y)) - view(point_at(x, last)));
            corridor.across.push_back(view(point_at(x, y) + half_step) - view(point_at(x, y) - half_step));
        }
        Trace trace = tracer.trace(corridor);
        tracer.keep_own_line(trace);
        steps_.push_back(trace.line[2] - mesh.at(x, last));
        for (int sample = 0; sample < samples; ++sample) {
            const float depth = trace.depths[samples_a_segment + sample];
            seen[sample] += depth != Trace::unseen ? 1 : 0;
            inked[sample] += tracer.is_ink(depth) ? 1 : 0;
            if (tracer.is_ink(depth) && (mesh.width() < 3 || (x > 0 && x + 1 < mesh.width())))
                inner_line[sample] = true;
            firm[sample] += tracer.is_ink(depth) && depth > firm_ink * tracer.pen_depth() ? 1 : 0;
        }
    }
    for (int sample = 0; sample < samples && seen[sample] >= 2; ++sample) {
        // One line alone may be a letter, and the two outermost may run along the frame.
        const auto share = [&](int lines) {
            return lines >= 2 && inner_line[sample] ? static_cast<float>(lines) / static_cast<float>(seen[sample]) : 0;
        };
        shares_.push_back(share(inked[sample]));
        firm_shares_.push_back(share(firm[sample]));
    }
}

float Stubs::reach(float share) const {
    float surplus = 0;
    float best = 0;
    std::size_t end = 0;
    for (std::size_t sample = 0; sample < shares_.size(); ++sample) {
        surplus += shares_[sample] - share;
        if (surplus > best) {
            best = surplus;
            end = sample + 1;
        }
    }
    return static_cast<float>(end) / samples_a_segment;
}

float Stubs::mean_share(float from, float to) const {
    const std::span<const float> shares = stretch(shares_, from, to);
    return shares.empty() ? 0 : std::accumulate(shares.begin(), shares.end(), 0.F) / static_cast<float>(shares.size());
}

float Stubs::firm_share(float from, float to) const {
    const std::span<const float> shares = stretch(firm_shares_, from, to);
    return shares.empty() ? 0 : std::ranges::max(shares);
}

}  // namespace notebar
