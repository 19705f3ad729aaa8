#include "photo/warp/search.h"

#include <algorithm>

#include "photo/warp/extent.h"
#include "photo/warp/grid_scale.h"
#include "photo/warp/ink.h"
#include "photo/warp/staff_fit.h"
#include "photo/warp/staff_ink.h"
#include "score/refusals.h"

namespace notebar {
namespace {

// Long sides in pixels, each less than the network's range of scales from the next. Most boards show at the first.
constexpr std::array search_sides{200, 80, 480, 1000};
// For each scale. A wall of tiles or a keyboard may give larger lattices than the board does.
constexpr std::size_t most_guesses = 8;
// In pixels: a cell of this size is not missed, and one of the second not even if its lines are a hair's.
constexpr float unmissed_cell = 10;
constexpr float unmissed_thin_cell = 17;
// Of the picture's area. Beside a smaller grid there is room for more.
constexpr float lone_share = 0.1F;
// Fewer may be chance, or the heavy lines of a finer grid, which only the next scale shows.
constexpr int plain_cells = 20;
// Below this, lines are more likely imagined than faint.
constexpr float least_support = 0.36F;
// Of the picture's area. Sure grids that cover the first are its subject; one under the second is background.
constexpr float subject_share = 0.06F;
constexpr float least_share = 0.008F;
// Cell sizes nearer than this ratio belong to one ruling.
constexpr float same_pitch_ratio = 1.3F;

float picture_share(const Ruling& ruling, cv::Size picture) {
    return area_of(ruling.mesh.outline()) / static_cast<float>(picture.area());
}

// Magnets that happen to lie in rows, or a window's panes, may suggest a grid, but one that is doubtful in every way.
bool is_imagined(const Ruling& ruling) {
    const int cells = ruling.mesh.cells().area();
    const bool is_vague = ruling.is_staff || cells <= 4 ||
                          (std::ranges::count_if(ruling.doubts, is_about_size) >= 2 && cells < plain_cells);
    // Many things come in a row.
    if (!ruling.is_staff && ruling.mesh.cells().height == 1 && !ruling.sure_but_for_size()) return true;
    return ruling.support < least_support || (!ruling.sure_but_for_size() && is_vague);
}

bool holds_middle(const Quad& outer, const Quad& inner) {
    return contains(outer, (inner[0] + inner[1] + inner[2] + inner[3]) / 4);
}

bool same_pitch(const Mesh& one, const Mesh& other) {
    return std::abs(std::log(one.cell_size() / other.cell_size())) < std::log(same_pitch_ratio);
}

// A single row is a rhythm; a single column is no tune.
bool is_board_sized(cv::Size cells, bool on_crossings) {
    return on_crossings ? cells.area() >= 2 : cells.width >= (cells.height == 1 ? 3 : 2);
}

std::optional<Ruling> checked_grid(const cv::Mat3b& photo, const Mesh& guess, bool on_crossings) {
    std::optional<Ruling> ruling;
    for (const bool look_twice : {false, true}) {
        const std::optional<GridFit> fit = refit_grid(photo, ruling ? ruling->mesh : guess, on_crossings, look_twice);
        if (!fit || !is_board_sized(fit->cells.size(), on_crossings)) return std::nullopt;
        ruling = ruling_of(*fit, photo);
        if (ruling->sure() || ruling->support < least_support) break;
    }
    return ruling;
}

void add_grids(const cv::Mat3b& photo, const GridMaps& maps, bool on_crossings, std::vector<Ruling>& found) {
    // A lattice may hold several grids, so its landmarks are linked again without those of each grid that was tried.
    std::vector<Landmark> landmarks = landmarks_in(maps);
    for (std::size_t guesses = 0; guesses < most_guesses; ++guesses) {
        const std::vector<Lattice> lattices = link_landmarks(landmarks);
        if (lattices.empty()) return;
        const std::optional<GridFit> rough = fit_lattice(maps, lattices[0], on_crossings);
        const bool plausible = rough && rough->cells.area() >= (on_crossings ? 2 : 3);
        const Mesh guess = plausible ? rough->mesh.cropped(rough->cells)
                                     : lattices[0].mesh(lattices[0].cells()).mapped(maps.to_photo());
        const auto is_known = [&](const Ruling& known) {
            return !known.is_staff && holds_middle(known.mesh.outline(), guess.outline()) &&
                   same_pitch(known.mesh, guess) &&
                   (known.sure() || 2 * guess.cells().area() < known.mesh.cells().area());
        };
        std::vector<Quad> tried{guess.outline(0.6F)};
        if (plausible && std::ranges::none_of(found, is_known)) {
            if (std::optional<Ruling> ruling = checked_grid(photo, guess, on_crossings)) {
                if (same_pitch(ruling->mesh, guess)) tried.push_back(ruling->mesh.outline(0.6F));
                found.push_back(std::move(*ruling));
            }
        }
        std::erase_if(landmarks, [&](const Landmark& landmark) {
            return std::ranges::any_of(tried,
                                       [&](const Quad& area) { return contains(area, maps.to_photo()(landmark.at)); });
        });
    }
}

// Whether a trace has slipped off the lines somewhere along what the ink shows of them.
bool leaves_ink(const Ruling& traced, const Ruling& inked) {
    constexpr float most_slip = 0.6F;  // spaces
    const auto slips = [&](int line) {
        const auto is_off = [&](cv::Point2f point) {
            return std::abs(traced.mesh.locate(point).y - static_cast<float>(line)) > most_slip;
        };
        return 6 * std::ranges::count_if(inked.mesh.line(line), is_off) > inked.mesh.width();
    };
    return std::ranges::any_of(std::array{0, 2, 4}, slips);
}

void add_staves(const cv::Mat3b& photo, const GridMaps& maps, std::vector<Ruling>& found) {
    std::vector<Quad> guesses = staff_outlines(maps);
    guesses.resize(std::min(guesses.size(), most_guesses));
    for (const Quad& guess : guesses) {
        const auto is_known = [&](const Ruling& known) {
            return known.is_staff && known.sure() && holds_middle(known.mesh.outline(), guess);
        };
        if (std::ranges::any_of(found, is_known)) continue;
        std::optional<Ruling> staff = fit_staff(photo, guess, false);
        const std::optional<Ruling> inked = staff_on_ink(photo, staff ? staff->mesh : even_staff(guess, photo.size()));
        // In shares of the inked staff's length: the network has lost a part of it, or the ink has faded.
        // An unsure trace must be twice that much longer to stand, since it may have overshot a final bar line.
        constexpr float same_length = 0.08F;
        const auto length_of = [](const Ruling& ruling) {
            return length(ruling.mesh.line(2).back() - ruling.mesh.at(0, 2));
        };
        const float lead = !inked ? -1 : !staff ? 1 : 1 - length_of(*staff) / length_of(*inked);
        if (lead > same_length || (lead > -2 * same_length && !staff->sure()) || (inked && leaves_ink(*staff, *inked)))
            staff = inked;
        if (staff) found.push_back(std::move(*staff));
    }
}

// Whether the board is drawn on squared paper, or hangs on a tiled wall, that goes on around it.
bool is_backdrop(const Ruling& pattern, const Ruling& board) {
    const bool is_finer_and_cut =
        pattern.cut_side && pattern.mesh.cell_size() < board.mesh.cell_size() / same_pitch_ratio;
    const bool stands_out = board.sure() ? !pattern.sure() || board.support > pattern.support
                                         : is_finer_and_cut && !board.cut_side && board.sure_but_for_size();
    return stands_out && area_of(pattern.mesh.outline()) > same_pitch_ratio * area_of(board.mesh.outline()) &&
           holds_middle(pattern.mesh.outline(), board.mesh.outline()) &&
           (!same_pitch(pattern.mesh, board.mesh) || pattern.cut_side);
}

// Bar lines on a large board look like a pen's grid on squared paper, but the paper's squares go on beyond the border.
bool holds_finer_grid(const cv::Mat3b& photo, const Ruling& ruling) {
    if (!ruling.fit || !has_finer_lines(photo, ruling.mesh)) return false;
    for (int side = 0; side < 4; ++side) {
        const cv::Rect beyond = strip_along(ruling.fit->cells, side, 1) & cv::Rect({}, ruling.fit->mesh.cells());
        if (!beyond.empty() && has_finer_lines(photo, ruling.fit->mesh.cropped(beyond))) return false;
    }
    return true;
}

}  // namespace

std::vector<Ruling> distinct(std::vector<Ruling> rulings) {
    std::ranges::stable_sort(rulings, std::greater(), weight_of);
    std::vector<Ruling> kept;
    for (const Ruling& ruling : rulings) {
        const auto overlaps = [&](const Ruling& heavier) {
            return holds_middle(heavier.mesh.outline(), ruling.mesh.outline()) ||
                   holds_middle(ruling.mesh.outline(), heavier.mesh.outline());
        };
        if (std::ranges::none_of(kept, overlaps) &&
            std::ranges::none_of(rulings, [&](const Ruling& board) { return is_backdrop(ruling, board); }))
            kept.push_back(ruling);
    }
    return kept;
}

std::vector<Ruling> gather_rulings(const cv::Mat3b& photo, std::optional<Layout> layout,
                                   const std::function<bool(const std::vector<Ruling>&)>& enough) {
    std::vector<Ruling> found;
    const auto look = [&](int side) {
        const GridMaps maps = GridMaps::of_whole(photo, side);
        if (layout != Layout::staff) add_grids(photo, maps, layout == Layout::lines, found);
        if (!layout || layout == Layout::staff) add_staves(photo, maps, found);
        std::erase_if(found, is_imagined);
    };
    const int long_side = std::max(photo.cols, photo.rows);
    int finest = 0;
    for (const int side : search_sides) {
        if (side > 2 * long_side || enough(found)) break;
        look(side);
        finest = std::max(finest, side);
    }
    // Where one grid only just showed, another of its kind may not have.
    if (const std::vector<Ruling> best = distinct(found); !best.empty()) {
        const float side_for_a_pixel = static_cast<float>(long_side) / best.front().mesh.cell_size();
        const bool may_have_company = best.size() > 1 || picture_share(best.front(), photo.size()) < lone_share;
        const float wanted = side_for_a_pixel * (may_have_company ? unmissed_thin_cell : unmissed_cell);
        if (wanted > static_cast<float>(finest) && wanted < search_sides.back()) look(cvRound(wanted * 1.15F));
    }
    return found;
}

std::vector<Ruling> search_rulings(const cv::Mat3b& photo, std::optional<Layout> layout) {
    int scales = 0;
    const auto has_subject = [&](const std::vector<Ruling>& found) {
        float share = 0;
        for (const Ruling& ruling : distinct(found)) {
            const bool last_scale = scales + 1 == std::ssize(search_sides);
            if (last_scale ||
                (ruling.sure() && ruling.mesh.cells().area() >= plain_cells && !holds_finer_grid(photo, ruling)))
                share += picture_share(ruling, photo.size());
        }
        ++scales;
        return share >= subject_share;
    };
    std::vector<Ruling> rulings = gather_rulings(photo, layout, has_subject);
    std::erase_if(rulings, [&](const Ruling& ruling) { return picture_share(ruling, photo.size()) < least_share; });
    rulings = distinct(std::move(rulings));
    if (rulings.empty()) throw no_grid_found(layout);
    return rulings;
}

}  // namespace notebar
