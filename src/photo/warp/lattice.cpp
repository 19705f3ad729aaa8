#include "photo/warp/lattice.h"

#include <algorithm>
#include <numeric>
#include <opencv2/imgproc.hpp>
#include <optional>
#include <queue>
#include <utility>

#include "photo/warp/grid_scale.h"
#include "score/grid_settings.h"

namespace notebar {
namespace {

// Probabilities. A weak landmark may join a lattice, but not start one.
constexpr float least_landmark = 0.2F;
constexpr float least_seed = 0.4F;
// In cells, between a landmark and where its neighbours expect it. A child's cells differ by nearly twice this.
constexpr float max_link_miss = 0.36F;

using Index = std::pair<int, int>;

Index index_of(cv::Point point) {
    return {point.x, point.y};
}

cv::Point point_of(Index index) {
    return {index.first, index.second};
}

void add_peaks(const GridMaps& maps, bool centres, std::vector<Landmark>& landmarks) {
    const cv::Mat1f& map = maps.map(centres ? GridMaps::Kind::centre : GridMaps::Kind::crossing);
    const float least_odds = std::log(least_landmark / (1 - least_landmark));
    for (int y = 0; y < map.rows; ++y) {
        for (int x = 0; x < map.cols; ++x) {
            if (map(y, x) < least_odds) continue;
            bool highest = true;
            cv::Point2f moment;
            float mass = 0;
            for (int i = 0; i < 9 && highest; ++i) {
                const cv::Point near(std::clamp(x + i % 3 - 1, 0, map.cols - 1),
                                     std::clamp(y + i / 3 - 1, 0, map.rows - 1));
                highest = map(near) <= map(y, x);
                const float weight = probability(map(near)) * probability(map(near));
                moment += cv::Point2f(near) * weight;
                mass += weight;
            }
            const cv::Point2f at = maps.point_of(moment / mass);
            if (highest && maps.shows(at)) landmarks.push_back({at, probability(map(y, x)), centres});
        }
    }
}

class Linker {
public:
    explicit Linker(std::vector<Landmark> landmarks) : landmarks_(std::move(landmarks)), used_(landmarks_.size()) {
        std::ranges::sort(landmarks_, {}, [](const Landmark& landmark) { return landmark.at.y; });
    }

    std::vector<Lattice> link_all() {
        std::vector<int> order(landmarks_.size());
        std::iota(order.begin(), order.end(), 0);
        // A centre lies midway between its corners even where cells are uneven, so it makes the better start.
        std::ranges::stable_sort(order, std::greater(),
                                 [&](int i) { return landmarks_[i].strength * (landmarks_[i].is_centre ? 2 : 1); });
        std::vector<Lattice> lattices;
        for (const int seed : order) {
            if (used_[seed] || landmarks_[seed].strength < least_seed) continue;
            if (const auto steps = steps_around(landmarks_[seed])) lattices.push_back(grow(seed, *steps));
        }
        return lattices;
    }

private:
    // The columns are the steps of half a cell to the right and downward.
    using Steps = cv::Matx22f;

    struct Link {
        float cost;
        cv::Point index;
        int landmark;
        Steps steps;
        bool operator<(const Link& other) const { return cost > other.cost; }
    };

    // Calls visit(i) for the free landmarks of one kind that may lie within `reach`.
    template <typename Visit>
    void each_near(cv::Point2f point, float reach, bool centres, Visit visit) const {
        const auto first = std::ranges::lower_bound(landmarks_, point.y - reach, {},
                                                    [](const Landmark& landmark) { return landmark.at.y; });
        for (auto i = static_cast<int>(first - landmarks_.begin());
             i < std::ssize(landmarks_) && landmarks_[i].at.y < point.y + reach; ++i) {
            if (!used_[i] && landmarks_[i].is_centre == centres && std::abs(landmarks_[i].at.x - point.x) < reach)
                visit(i);
        }
    }

    // From the four nearest landmarks of the other kind, if they make a parallelogram around this one.
    std::optional<Steps> steps_around(const Landmark& middle) const {
        Polyline rays;
        each_near(middle.at, most_seen_cell * 1.3F, !middle.is_centre,
                  [&](int i) { rays.push_back(landmarks_[i].at - middle.at); });
        if (rays.size() < 4) return std::nullopt;
        std::ranges::partial_sort(rays, rays.begin() + 4, {}, length);
        rays.resize(4);
        std::ranges::sort(rays, {}, [](cv::Point2f ray) { return std::atan2(ray.y, ray.x); });
        cv::Point2f right = (rays[1] + rays[2] - rays[0] - rays[3]) / 4;
        cv::Point2f down = (rays[2] + rays[3] - rays[0] - rays[1]) / 4;
        const float slack = max_link_miss * 2 * std::min(length(right), length(down));
        if (length(rays[0] + rays[2]) > slack || length(rays[1] + rays[3]) > slack || right.cross(down) < 1)
            return std::nullopt;
        for (int turn = 0; turn < 4 && unit(right).x + unit(down).y < std::abs(unit(right).y - unit(down).x); ++turn)
            right = -std::exchange(down, right);
        return Steps(right.x, down.x, right.y, down.y);
    }

    // The inherited steps, corrected by the sites nearby.
    static Steps local_steps(const Lattice::Sites& sites, cv::Point index, const Steps& inherited) {
        constexpr float inertia = 12;
        const cv::Point2f here = sites.at(index_of(index)).at;
        Steps moments = inherited * inertia;
        Steps spread = Steps::eye() * inertia;
        for (int x = -3; x <= 3; ++x) {
            for (auto site = sites.lower_bound({index.x + x, index.y - 3});
                 site != sites.end() && site->first <= Index(index.x + x, index.y + 3); ++site) {
                const cv::Vec2f away = cv::Point2f(point_of(site->first) - index);
                moments += cv::Vec2f(site->second.at - here) * away.t();
                spread += away * away.t();
            }
        }
        return moments * spread.inv();
    }

    void offer_neighbours(const Lattice::Sites& sites, cv::Point index, const Steps& steps,
                          std::priority_queue<Link>& links) const {
        // Longer strides step over what is hidden, at a price.
        static const std::array<std::pair<cv::Point, float>, 4> strides{
            {{{1, 1}, 0}, {{2, 0}, 0.1F}, {{3, 1}, 0.5F}, {{4, 0}, 0.7F}}};
        const Landmark& here = sites.at(index_of(index));
        const Steps to_cells = steps.inv() * 0.5F;
        const auto reach = static_cast<float>(cv::norm(steps)) * 2 * max_link_miss * 1.5F;
        for (auto [stride, price] : strides) {
            for (int turn = 0; turn < 4; ++turn, stride = {-stride.y, stride.x}) {
                const cv::Point next = index + stride;
                if (sites.contains(index_of(next)) ||
                    std::max(std::abs(next.x), std::abs(next.y)) > 2 * max_grid_side + 2)
                    continue;
                cv::Point2f expected = here.at + steps * cv::Point2f(stride);
                // Across a centre, the far corner mirrors the near one however wide the cell is.
                if (const auto behind = sites.find(index_of(index - stride));
                    here.is_centre && price == 0 && behind != sites.end())
                    expected = here.at * 2 - behind->second.at;
                each_near(expected, reach, next.x % 2 != 0, [&, cost = price](int i) {
                    const cv::Point2f miss = to_cells * (landmarks_[i].at - expected);
                    if (std::max(std::abs(miss.x), std::abs(miss.y)) < max_link_miss)
                        links.push({cost + length(miss) + (1 - landmarks_[i].strength) / 4, next, i, steps});
                });
            }
        }
    }

    Lattice grow(int seed, const Steps& steps) {
        Lattice::Sites sites;
        std::priority_queue<Link> links;
        links.push({0, landmarks_[seed].is_centre ? cv::Point(1, 1) : cv::Point(), seed, steps});
        while (!links.empty()) {
            const Link link = links.top();
            links.pop();
            if (used_[link.landmark] || !sites.emplace(index_of(link.index), landmarks_[link.landmark]).second)
                continue;
            used_[link.landmark] = true;
            offer_neighbours(sites, link.index, local_steps(sites, link.index, link.steps), links);
        }
        return Lattice(std::move(sites));
    }

    std::vector<Landmark> landmarks_;
    std::vector<bool> used_;
};

}  // namespace

cv::Rect Lattice::cells() const {
    std::vector<cv::Point> corners;
    for (const auto& [index, landmark] : sites_) {
        const cv::Point beside = landmark.is_centre ? cv::Point(1, 1) : cv::Point();
        corners.insert(corners.end(), {(point_of(index) - beside) / 2, (point_of(index) + beside) / 2});
    }
    return cv::boundingRect(corners) - cv::Size(1, 1);
}

Mesh Lattice::mesh(const cv::Rect& cells) const {
    Polyline places;
    Polyline positions;
    for (const auto& [index, landmark] : sites_) {
        places.push_back(cv::Point2f(point_of(index)) / 2);
        positions.push_back(landmark.at);
    }
    const Homography view = Homography::fitted(places, positions);
    Polyline strays;
    for (std::size_t i = 0; i < places.size(); ++i) strays.push_back(positions[i] - view(places[i]));
    // A line strays as a whole: sideways as those above and below it do, and up or down as those beside it.
    const auto implied = [&](cv::Point2f place) {
        cv::Point2f sum;
        cv::Point2f total;
        for (std::size_t i = 0; i < places.size(); ++i) {
            const cv::Point2f away = places[i] - place;
            const cv::Point2f nearness(1 / (9 * away.x * away.x + away.y * away.y),
                                       1 / (away.x * away.x + 9 * away.y * away.y));
            const cv::Point2f weight(nearness.x * nearness.x, nearness.y * nearness.y);
            sum += cv::Point2f(strays[i].x * weight.x, strays[i].y * weight.y);
            total += weight;
        }
        return view(place) + cv::Point2f(sum.x / total.x, sum.y / total.y);
    };
    std::vector<Polyline> lines;
    for (int y = cells.y; y <= cells.br().y; ++y) {
        Polyline& line = lines.emplace_back();
        for (int x = cells.x; x <= cells.br().x; ++x) {
            const auto site = sites_.find({2 * x, 2 * y});
            line.push_back(site != sites_.end() ? site->second.at : implied(point_at(x, y)));
        }
    }
    return Mesh(std::move(lines));
}

std::vector<Landmark> landmarks_in(const GridMaps& maps) {
    std::vector<Landmark> landmarks;
    for (const bool centres : {false, true}) add_peaks(maps, centres, landmarks);
    return landmarks;
}

std::vector<Lattice> link_landmarks(const std::vector<Landmark>& landmarks) {
    constexpr std::size_t fewest_sites = 7;
    std::vector<Lattice> lattices = Linker(landmarks).link_all();
    std::erase_if(lattices, [](const Lattice& lattice) { return lattice.sites().size() < fewest_sites; });
    std::ranges::stable_sort(lattices, std::greater(), [](const Lattice& lattice) { return lattice.sites().size(); });
    return lattices;
}

}  // namespace notebar
