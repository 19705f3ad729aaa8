#include "photo/scene/written_staves.h"

#include <algorithm>

#include "photo/signs/clef_pose.h"
#include "photo/signs/sign_maps.h"
#include "photo/warp/overrides.h"
#include "photo/warp/search.h"
#include "photo/warp/staff_fit.h"
#include "photo/warp/staff_ink.h"

namespace notebar {
namespace {

// In spaces, and in the widest gaps between signs: the emptiness after which a tune has ended.
constexpr float least_empty_tail = 8;
constexpr float least_tail_gaps = 2.5F;
// In spaces after the last sign, which a staff that is cut short keeps.
constexpr int kept_tail = 3;

bool has_clef(const Photo& photo, const Ruling& staff) {
    return turn_by_clef(std::array{flat_grid(photo, staff, {})}).has_value();
}

void drop_empty_tail(Ruling& staff, const Photo& photo) {
    const FlatGrid flat = flat_grid(photo, staff, {});
    const int length = staff.mesh.cells().width;
    std::vector<SeenSign> signs = SignMaps(flat, -2, static_cast<float>(length)).signs();
    std::erase_if(signs, [](const SeenSign& sign) { return sign.confidence < 0.25F; });
    if (signs.size() < 2) return;
    float widest_gap = 0;
    for (std::size_t i = 1; i < signs.size(); ++i) widest_gap = std::max(widest_gap, signs[i].x - signs[i - 1].x);
    const float least = std::max(least_empty_tail, least_tail_gaps * widest_gap);
    const int first = signs.back().is_clef() && signs.front().x > least ? cvFloor(signs.front().x) - kept_tail : 0;
    const bool ends_early = signs.front().is_clef() && static_cast<float>(length) - signs.back().x > least;
    const int last = ends_early ? cvCeil(signs.back().x) + kept_tail : length;
    if (first == 0 && last == length) return;
    staff.mesh = staff.mesh.cropped({first, 0, last - first, staff.mesh.cells().height});
    staff.cut_side = staff_cut_side(staff.mesh, photo.pixels.size());
}

}  // namespace

std::vector<Ruling> with_written_staves(std::vector<Ruling> rulings, const Photo& photo, const GridSettings& settings) {
    if (settings.corners || settings.layout.value_or(Layout::staff) != Layout::staff) return rulings;
    if (const auto staff = std::ranges::find(rulings, true, &Ruling::is_staff); staff != rulings.end()) {
        // Those that the network traced stay, since their ends' slant is known.
        for (Ruling& other : staves_beside(photo.pixels, staff->mesh)) {
            const auto is_it = [&](const Ruling& known) {
                return known.is_staff &&
                       contains(other.mesh.outline(), known.mesh.position(cv::Point2f(known.mesh.cells()) / 2));
            };
            if (std::ranges::none_of(rulings, is_it) && (!other.cut_side || has_clef(photo, other)))
                rulings.push_back(std::move(other));
        }
    }
    for (Ruling& ruling : rulings) {
        if (ruling.is_staff && ruling.cut_side) drop_empty_tail(ruling, photo);
    }
    // Bricks and a wood's grain have five lines too. Beside a whole grid, they must be a whole, level staff or have a
    // clef.
    if (std::ranges::any_of(rulings, [](const Ruling& ruling) { return !ruling.is_staff && !ruling.cut_side; })) {
        std::erase_if(rulings, [&](const Ruling& ruling) {
            return ruling.is_staff && (ruling.cut_side || is_sideways(ruling, settings)) && !has_clef(photo, ruling);
        });
    }
    return distinct(std::move(rulings));
}

}  // namespace notebar
