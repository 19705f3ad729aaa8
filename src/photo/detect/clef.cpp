#include "photo/detect/clef.h"

#include <algorithm>

namespace notebar {

void read_clef(const FlatGrid& staff, const MagnetMaps& maps, Reading& reading) {
    using Area = MagnetMaps::Area;
    // In square spaces of what the network marks: a small bass clef has twice this.
    constexpr float least_clef_area = 1;
    constexpr int steps_a_space = 3;
    constexpr int clef_spaces = 5;
    const auto area_of_clef = [&](Area clef, bool at_start) {
        const int first = at_start ? -1 : staff.lines.cells().width - clef_spaces + 1;
        float sum = 0;
        for (int y = -steps_a_space; y < 5 * steps_a_space; ++y) {
            for (int x = first * steps_a_space; x < (first + clef_spaces) * steps_a_space; ++x)
                sum += maps.at(clef, staff.lines.position(point_at(x, y) / steps_a_space));
        }
        return sum / (steps_a_space * steps_a_space);
    };
    const auto [less, more] = std::minmax({area_of_clef(Area::treble, true), area_of_clef(Area::bass, true)});
    const float at_end = area_of_clef(Area::treble, false) + area_of_clef(Area::bass, false);
    reading.has_clef = less + more >= least_clef_area;
    reading.has_bass_clef = reading.has_clef && area_of_clef(Area::bass, true) == more;
    if (at_end > 2 * std::max(less + more, least_clef_area) && staff.settings.may_turn())
        reading.doubts.push_back({DoubtKind::clef_at_end});
    if (reading.has_clef && less > more / 3) reading.doubts.push_back({DoubtKind::unclear_clef});
}

}  // namespace notebar
