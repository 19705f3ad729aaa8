#include "photo/warp/seeds.h"

#include <algorithm>
#include <map>
#include <optional>

namespace notebar {
namespace {

// Cosines of 14 and 24 degrees: how far a neighbour may lie off an arm, and how far its own axes may be turned.
constexpr float min_link_alignment = 0.97F;
constexpr float min_axis_alignment = 0.91F;
// In pixels of the level: nearer crossings disturb each other's ring.
constexpr float shortest_link = 6;
// A thick line may meet a thin one; crossings that differ more belong to different rulings.
constexpr float max_depth_ratio = 4.5F;
// Magnets may hide the rest of a link.
constexpr float min_inked_share = 0.4F;
// From one cell to the next, for perspective and an unsteady hand.
constexpr float max_pitch_ratio = 1.45F;

constexpr std::size_t most_seed_crossings = 30;

constexpr int no_link = -1;
// The neighbours forward and backward along the first axis, then along the second.
using Links = std::array<int, 4>;

bool inked_between(const Tones& tones, const Crossing& a, const Crossing& b) {
    constexpr int samples = 9;
    const cv::Point2f across = perpendicular(unit(b.position - a.position));
    const float least = std::min(a.depth, b.depth) * 0.35F;
    int inked = 0;
    for (int i = 1; i <= samples; ++i) {
        const cv::Point2f point = a.position + (b.position - a.position) * (static_cast<float>(i) / (samples + 1));
        const auto tone = [&](float offset) { return tones.at(point + across * offset); };
        if (std::min(tone(-3.5F), tone(3.5F)) - std::min({tone(-1.2F), tone(0), tone(1.2F)}) >= least) ++inked;
    }
    return static_cast<float>(inked) >= min_inked_share * samples;
}

bool alike(const Crossing& a, const Crossing& b) {
    const auto parallel = [&](int i, int j) { return std::abs(a.axes[i].dot(b.axes[j])) > min_axis_alignment; };
    return a.depth < max_depth_ratio * b.depth && b.depth < max_depth_ratio * a.depth &&
           ((parallel(0, 0) && parallel(1, 1)) || (parallel(0, 1) && parallel(1, 0)));
}

Links links_from(const Tones& tones, const std::vector<Crossing>& crossings, const Crossing& from) {
    Links links{no_link, no_link, no_link, no_link};
    std::array<float, 4> nearest{};
    nearest.fill(std::numeric_limits<float>::max());
    for (int index = 0; index < std::ssize(crossings); ++index) {
        const cv::Point2f gap = crossings[index].position - from.position;
        const float square = gap.dot(gap);
        for (int axis = 0; axis < 2; ++axis) {
            const float along = gap.dot(from.axes[axis]);
            if (along * along < min_link_alignment * min_link_alignment * square) continue;
            const int arm = 2 * axis + (along < 0 ? 1 : 0);
            if (square < nearest[arm] && square >= shortest_link * shortest_link && alike(from, crossings[index])) {
                nearest[arm] = square;
                links[arm] = index;
            }
        }
    }
    for (int& link : links) {
        if (link != no_link && !inked_between(tones, from, crossings[link])) link = no_link;
    }
    return links;
}

// A crossing with its place in a patch, and the sides of the cells around it.
struct Placed {
    int crossing = 0;
    cv::Point index;
    std::array<cv::Point2f, 2> sides;
};

class Linker {
public:
    explicit Linker(const Tones& tones) : crossings_(find_crossings(tones)), taken_(crossings_.size()) {
        for (const Crossing& crossing : crossings_) links_.push_back(links_from(tones, crossings_, crossing));
    }

    // Patches start at crossings amid equally long links, where the cells' size is surest.
    std::vector<int> starts() const {
        std::vector<int> order;
        std::vector<int> evenness(crossings_.size());
        for (int index = 0; index < std::ssize(crossings_); ++index) {
            if (length(side(index, 0)) == 0 || length(side(index, 1)) == 0) continue;
            order.push_back(index);
            for (int arm = 0; arm < 4; ++arm) {
                const float reach = length(gap(index, arm));
                if (reach > 0 && reach < max_pitch_ratio * length(side(index, arm / 2))) ++evenness[index];
            }
        }
        std::ranges::stable_sort(order, std::greater(), [&](int index) { return evenness[index]; });
        return order;
    }

    std::vector<Placed> patch_from(int start) {
        if (taken_[start]) return {};
        std::vector<Placed> patch{{start, {}, {side(start, 0), side(start, 1)}}};
        std::map<std::pair<int, int>, int> occupied{{{0, 0}, start}};
        taken_[start] = true;
        for (std::size_t next = 0; next < patch.size(); ++next) {
            for (int arm = 0; arm < 4; ++arm) {
                const std::optional<Placed> neighbour = follow(patch[next], arm);
                if (!neighbour ||
                    !occupied.emplace(std::pair(neighbour->index.x, neighbour->index.y), neighbour->crossing).second)
                    continue;
                taken_[neighbour->crossing] = true;
                patch.push_back(*neighbour);
            }
        }
        return patch;
    }

    cv::Point2f position(const Placed& placed) const { return crossings_[placed.crossing].position; }

private:
    cv::Point2f gap(int index, int arm) const {
        const int link = links_[index][arm];
        return link == no_link ? cv::Point2f() : crossings_[link].position - crossings_[index].position;
    }

    // The shorter link along an axis: the longer may jump a hidden crossing.
    cv::Point2f side(int index, int axis) const {
        const cv::Point2f ahead = gap(index, 2 * axis);
        const cv::Point2f behind = -gap(index, 2 * axis + 1);
        return length(behind) == 0 || (length(ahead) > 0 && length(ahead) < length(behind)) ? ahead : behind;
    }

    std::optional<Placed> follow(const Placed& from, int arm) const {
        const int link = links_[from.crossing][arm];
        if (link == no_link || taken_[link]) return std::nullopt;
        const cv::Point2f step = gap(from.crossing, arm);
        const int axis = std::abs(step.dot(unit(from.sides[0]))) > std::abs(step.dot(unit(from.sides[1]))) ? 0 : 1;
        const float cells = step.dot(from.sides[axis]) / from.sides[axis].dot(from.sides[axis]);
        const int whole = cvRound(cells);
        const bool single = std::abs(cells) > 1 / max_pitch_ratio && std::abs(cells) < max_pitch_ratio;
        const bool jump = std::abs(whole) == 2 && std::abs(cells - static_cast<float>(whole)) < 0.25F;
        if (!single && !jump) return std::nullopt;
        Placed to{link, from.index, from.sides};
        (axis == 0 ? to.index.x : to.index.y) += whole;
        to.sides[axis] = (from.sides[axis] + step / whole) / 2;
        return to;
    }

    std::vector<Crossing> crossings_;
    std::vector<Links> links_;
    std::vector<bool> taken_;
};

// The patch's bounds, less the outer lines that hold a single crossing: that may be a letter or a piece of the wall.
cv::Rect trusted_bounds(const std::vector<Placed>& patch) {
    cv::Rect bounds;
    for (const Placed& placed : patch) bounds |= cv::Rect(placed.index, cv::Size(1, 1));
    const auto lonely = [&](const cv::Rect& line) {
        return std::ranges::count_if(patch, [&](const Placed& placed) { return line.contains(placed.index); }) < 2;
    };
    for (cv::Rect before; before != bounds;) {
        before = bounds;
        if (bounds.width > 2 && lonely({bounds.x, bounds.y, 1, bounds.height})) ++bounds.x, --bounds.width;
        if (bounds.height > 2 && lonely({bounds.x, bounds.y, bounds.width, 1})) ++bounds.y, --bounds.height;
        if (bounds.width > 2 && lonely({bounds.br().x - 1, bounds.y, 1, bounds.height})) --bounds.width;
        if (bounds.height > 2 && lonely({bounds.x, bounds.br().y - 1, bounds.width, 1})) --bounds.height;
    }
    return bounds;
}

// Hidden crossings are put where their two lines, as the seen crossings place them, would meet.
std::optional<Mesh> fill_patch(const Linker& linker, const std::vector<Placed>& patch) {
    const cv::Rect bounds = trusted_bounds(patch);
    if (bounds.width < 2 || bounds.height < 2) return std::nullopt;
    Polyline indices;
    Polyline positions;
    for (const Placed& placed : patch) {
        indices.emplace_back(placed.index - bounds.tl());
        positions.push_back(linker.position(placed));
    }
    const Homography view = Homography::fitted(indices, positions);
    const Homography back = view.inverse();
    std::vector<std::vector<float>> x_misses(bounds.width);
    std::vector<std::vector<float>> y_misses(bounds.height);
    std::map<std::pair<int, int>, cv::Point2f> seen;
    for (std::size_t i = 0; i < patch.size(); ++i) {
        if (!bounds.contains(patch[i].index)) continue;
        const cv::Point index = patch[i].index - bounds.tl();
        const cv::Point2f miss = back(positions[i]) - indices[i];
        x_misses[index.x].push_back(miss.x);
        y_misses[index.y].push_back(miss.y);
        seen[{index.x, index.y}] = miss;
    }
    // In cells. A crossing further from its lines was given the wrong place.
    constexpr float max_stray = 0.35F;
    std::vector<Polyline> lines(bounds.height);
    for (int y = 0; y < bounds.height; ++y) {
        for (int x = 0; x < bounds.width; ++x) {
            cv::Point2f miss(quantile(x_misses[x], 0.5F), quantile(y_misses[y], 0.5F));
            if (const auto own = seen.find({x, y}); own != seen.end() && length(own->second - miss) < max_stray)
                miss = own->second;
            lines[y].push_back(view(point_at(x, y) + miss));
        }
    }
    return Mesh(std::move(lines));
}

}  // namespace

std::vector<Seed> find_seeds(const Tones& tones) {
    Linker linker(tones);
    std::vector<Seed> seeds;
    for (const int start : linker.starts()) {
        std::vector<Placed> patch = linker.patch_from(start);
        const int crossings = static_cast<int>(patch.size());
        if (crossings < 3) continue;
        // One wrong link misplaces every crossing beyond it; whole lines, by which the seed grows, are surer.
        patch.resize(std::min(patch.size(), most_seed_crossings));
        if (const std::optional<Mesh> mesh = fill_patch(linker, patch)) {
            seeds.push_back({mesh->mapped(Homography::scaling(1 / tones.scale)), crossings});
        }
    }
    std::ranges::stable_sort(seeds, std::greater(), &Seed::crossings);
    return seeds;
}

}  // namespace notebar
