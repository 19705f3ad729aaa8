#include "photo/warp/staff_seeds.h"

#include <algorithm>
#include <optional>

namespace notebar {
namespace {

// In pixels of the level.
constexpr int scan_spacing = 6;
constexpr float smallest_space = 7;
// Perspective changes a staff's spaces by less than this share from one to the next.
constexpr float space_tolerance = 0.14F;
// The lines of a staff come from one pen.
constexpr float max_line_depth_ratio = 3;
// A rise of 0.9 is 42 degrees.
constexpr float steepest_staff = 0.9F;
// In spaces: a chord and its neighbour may hide a line for this long.
constexpr float longest_gap = 4;

struct Dip {
    float y = 0;
    float depth = 0;
};

// Five lines, where one upright scan meets them.
struct Cut {
    float x = 0;
    std::array<float, staff_lines> ys{};
    float depth = 0;

    float space() const { return (ys.back() - ys.front()) / (staff_lines - 1); }
};

std::vector<Dip> dips_in_column(const cv::Mat1b& pixels, int x) {
    constexpr int beside = 3;
    std::vector<float> tone(pixels.rows);
    for (int y = 0; y < pixels.rows; ++y)
        tone[y] = static_cast<float>(pixels(y, x - 1) + pixels(y, x) + pixels(y, x + 1)) / 3;
    std::vector<Dip> dips;
    for (int y = beside; y < pixels.rows - beside; ++y) {
        const float depth = std::min(tone[y - beside], tone[y + beside]) - tone[y];
        if (depth < faintest_line || tone[y] >= tone[y - 1] || tone[y] > tone[y + 1]) continue;
        const float shift = (tone[y - 1] - tone[y + 1]) / (2 * (tone[y - 1] - 2 * tone[y] + tone[y + 1]));
        dips.push_back({static_cast<float>(y) + shift, depth});
    }
    return dips;
}

// The five dips that start with `first`. Fainter dips may lie between them, but none as deep.
std::optional<Cut> cut_from(const std::vector<Dip>& dips, std::size_t first, float x) {
    Cut cut{.x = x, .ys = {dips[first].y}, .depth = dips[first].depth};
    int found = 1;
    for (std::size_t next = first + 1; next < dips.size() && found < staff_lines; ++next) {
        if (dips[next].depth * max_line_depth_ratio < dips[first].depth) continue;
        const float space = dips[next].y - cut.ys[found - 1];
        const float previous = found > 1 ? cut.ys[found - 1] - cut.ys[found - 2] : space;
        if (space < smallest_space || std::abs(space - previous) > space_tolerance * previous + 0.5F)
            return std::nullopt;
        cut.ys[found++] = dips[next].y;
        cut.depth = std::min(cut.depth, dips[next].depth);
    }
    return found == staff_lines ? std::optional(cut) : std::nullopt;
}

bool continues(const std::vector<Cut>& chain, const Cut& cut) {
    const Cut& last = chain.back();
    const float run = cut.x - last.x;
    const float space = last.space();
    if (run <= 0 || run > (chain.size() == 1 ? 2 * scan_spacing : longest_gap * space) ||
        std::abs(cut.space() - space) > 0.1F * space)
        return false;
    const float rise = cut.ys[2] - last.ys[2];
    if (chain.size() == 1) return std::abs(rise) <= steepest_staff * run;
    const float slope = (last.ys[2] - chain.front().ys[2]) / (last.x - chain.front().x);
    return std::abs(rise - slope * run) < 0.2F * space;
}

}  // namespace

std::vector<Mesh> find_staff_seeds(const Tones& tones) {
    std::vector<std::vector<Cut>> chains;
    for (int x = 1; x + 1 < tones.pixels.cols; x += scan_spacing) {
        const std::vector<Dip> dips = dips_in_column(tones.pixels, x);
        for (std::size_t first = 0; first < dips.size(); ++first) {
            const std::optional<Cut> cut = cut_from(dips, first, static_cast<float>(x));
            if (!cut) continue;
            const auto chain =
                std::ranges::find_if(chains, [&](const std::vector<Cut>& known) { return continues(known, *cut); });
            (chain == chains.end() ? chains.emplace_back() : *chain).push_back(*cut);
        }
    }
    std::erase_if(chains, [](const std::vector<Cut>& chain) { return chain.size() < 3; });
    std::ranges::stable_sort(chains, std::greater(), [](const std::vector<Cut>& chain) { return chain.size(); });
    std::vector<Mesh> seeds;
    for (const std::vector<Cut>& chain : chains) {
        std::vector<Polyline> lines;
        lines.reserve(staff_lines);
        for (int line = 0; line < staff_lines; ++line) {
            lines.push_back({{chain.front().x, chain.front().ys[line]}, {chain.back().x, chain.back().ys[line]}});
        }
        seeds.push_back(Mesh(std::move(lines)).mapped(Homography::scaling(1 / tones.scale)));
    }
    return seeds;
}

}  // namespace notebar
