#include "photo/warp/search.h"

#include <fmt/format.h>

#include <algorithm>

#include "photo/warp/candidate.h"
#include "photo/warp/seeds.h"
#include "support/error.h"

namespace notebar {
namespace {

// For each level and polarity. A wall of tiles or a keyboard may give larger seeds than the board does.
constexpr int most_seeds_grown = 4;
// A flawless grid that covers this share of the picture is its subject, and the finer levels need no search.
constexpr float subject_share = 0.15F;
// With no grid as clear as this, the photo is searched again through coloured filters.
constexpr float clear_inked_share = 0.65F;
// Inner cell sides of a 4x4 grid, less a few hidden ones.
constexpr float sure_weight = 16;
// A second grid with this share of the first one's weight could be the one that was meant.
constexpr float rival_share = 0.5F;

int inked_sides_within(const Candidate& candidate, const Quad& outline) {
    return static_cast<int>(
        std::ranges::count_if(candidate.inked, [&](cv::Point2f side) { return contains(outline, side); }));
}

// Whether growing the seed would only find a known grid again. A doubtful grid gets its second chance.
bool already_grown(const std::vector<Candidate>& candidates, const Seed& seed) {
    const Quad outline = seed.mesh.outline();
    return std::ranges::any_of(candidates, [&](const Candidate& known) {
        const Mesh& mesh = known.ruling.mesh;
        const bool inside = std::ranges::all_of(outline, [&](cv::Point2f corner) {
            return contains(mesh.outline(), (corner * 7 + outline[0] + outline[2]) / 9);
        });
        const bool finer = seed.mesh.cell_size() < 0.7F * mesh.cell_size() &&
                           2 * seed.mesh.cells().area() > inked_sides_within(known, outline);
        const bool coarser = seed.mesh.cell_size() * 0.7F > mesh.cell_size();
        return inside && !finer && !coarser && known.whole() && known.ruling.sure();
    });
}

bool is_subject(const Candidate& candidate, cv::Size picture) {
    return candidate.whole() && candidate.ruling.sure() && candidate.inked_share >= flawless_inked_share &&
           candidate.weight() >= 2 * sure_weight &&
           area_of(candidate.ruling.mesh.outline()) >= subject_share * static_cast<float>(picture.area());
}

void gather_candidates(const TonePyramid& pyramid, Layout layout, std::vector<Candidate>& candidates) {
    const auto found_subject = [&] {
        return std::ranges::any_of(
            candidates, [&](const Candidate& candidate) { return is_subject(candidate, pyramid.photo_size()); });
    };
    // The two coarsest levels cost least but see thin lines worst, so the middle one goes first.
    std::vector<int> levels;
    const int middle = std::max(pyramid.levels() - 3, 0);
    for (int level = middle; level < pyramid.levels(); ++level) levels.push_back(level);
    for (int level = middle - 1; level >= 0; --level) levels.push_back(level);

    for (const int level : levels) {
        for (const Polarity polarity : {Polarity::dark_lines, Polarity::light_lines}) {
            int grown = 0;
            for (const Seed& seed : find_seeds(pyramid.level(level, polarity))) {
                if (already_grown(candidates, seed)) continue;
                if (auto candidate = grow_candidate(pyramid, polarity, seed.mesh, layout))
                    candidates.push_back(std::move(*candidate));
                if (++grown == most_seeds_grown) break;
            }
        }
        if (found_subject()) break;
    }
}

std::vector<Candidate> gather_candidates(const cv::Mat3b& photo, Layout layout) {
    std::vector<Candidate> candidates;
    for (const Filter filter : {Filter::gray, Filter::red, Filter::blue}) {
        gather_candidates(TonePyramid(photo, filter), layout, candidates);
        if (std::ranges::any_of(candidates, [](const Candidate& candidate) {
                return candidate.weight() >= sure_weight && candidate.inked_share >= clear_inked_share;
            }))
            break;
    }
    return candidates;
}

// Whether the board is drawn on squared paper, or hangs on a tiled wall, that goes on around it.
bool is_backdrop(const Candidate& pattern, const Candidate& board) {
    constexpr float max_area_share = 0.8F;
    constexpr float min_pen_ratio = 2;
    constexpr float min_pitch_ratio = 1.15F;
    const Mesh& inner = board.ruling.mesh;
    const Mesh& outer = pattern.ruling.mesh;
    const bool within = area_of(inner.outline()) < max_area_share * area_of(outer.outline()) &&
                        contains(outer.outline(), inner.position(cv::Point2f(inner.cells()) / 2));
    if (!within || !board.whole() || !board.ruling.sure() || board.inked_share < flawless_inked_share ||
        board.weight() < sure_weight)
        return false;
    const auto [less, more] = std::minmax({inner.cell_size(), outer.cell_size()});
    const bool other_ruling = more > min_pitch_ratio * less || pattern.inked_share < flawless_inked_share ||
                              pattern.ruling.polarity != board.ruling.polarity;
    return board.pen_depth > min_pen_ratio * pattern.pen_depth || (!pattern.whole() && other_ruling);
}

// Heaviest first, without backdrops and those that are a worse reading of the same lines.
std::vector<Candidate> distinct(std::vector<Candidate> candidates) {
    std::ranges::stable_sort(candidates, std::greater(), &Candidate::weight);
    std::vector<Candidate> kept;
    for (const Candidate& candidate : candidates) {
        if (std::ranges::any_of(candidates, [&](const Candidate& board) { return is_backdrop(candidate, board); }))
            continue;
        const auto explains = [&](const Candidate& heavier) {
            return 3 * inked_sides_within(heavier, candidate.ruling.mesh.outline()) >= std::ssize(candidate.inked);
        };
        if (std::ranges::none_of(kept, explains)) kept.push_back(candidate);
    }
    return kept;
}

}  // namespace

Ruling find_grid(const cv::Mat3b& photo, Layout layout) {
    const std::vector<Candidate> candidates = distinct(gather_candidates(photo, layout));
    if (candidates.empty()) {
        throw Failure(
            "no grid found; show all of its lines, sharp and without glare, or give --corners and --grid (a staff "
            "needs --layout staff)");
    }
    // Tiles behind the board run out of the picture; so does a board that is cut off, beside which little else counts.
    const Candidate& heaviest = candidates.front();
    const auto chosen = std::ranges::find_if(candidates, [&](const Candidate& candidate) {
        return candidate.whole() && (&candidate == &heaviest || candidate.weight() >= sure_weight);
    });
    if (chosen == candidates.end()) {
        throw Failure(fmt::format("the grid runs out of the picture at the {}; step back until all of it shows",
                                  heaviest.whole() ? "edge" : heaviest.cut_side));
    }

    Ruling ruling = chosen->ruling;
    const auto is_rival = [&](const Candidate& other) {
        return &other != &*chosen && other.weight() >= (other.whole() ? rival_share : 1) * chosen->weight();
    };
    if (std::ranges::any_of(candidates, is_rival))
        ruling.doubts.emplace_back("the picture shows more than one grid; see on the overlay which was read");
    const int lines_counted = layout == Layout::lines ? 1 : 0;
    if ((ruling.mesh.cells() + cv::Size(lines_counted, lines_counted)).area() < 16)
        ruling.size_doubts.emplace_back("the grid is unusually small; it may be only a part of the board");
    return ruling;
}

}  // namespace notebar
