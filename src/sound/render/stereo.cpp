#include "sound/render/stereo.h"

#include <algorithm>
#include <set>

namespace notebar {
namespace {

// No further out, or a listener near one speaker would lose a part.
constexpr float outermost_place = 0.6F;
constexpr float widest_gap = 0.8F;
// Of a lone instrument.
constexpr int middle_key = 65;
constexpr float place_a_semitone = 0.025F;
constexpr float outermost_key = 0.4F;

}  // namespace

StereoPlaces::StereoPlaces(const Score& score) : usual_(score.instrument) {
    std::set<Player> heard;
    for (const Bar& bar : score.bars) {
        for (const Note& note : bar.notes) {
            if (const Instrument instrument = note.instrument.value_or(usual_); !instrument.drums)
                heard.emplace(note.part, instrument);
        }
    }
    players_.assign(heard.begin(), heard.end());
    std::ranges::stable_sort(players_, {}, [&](const Player& player) {
        return std::ranges::find(score.parts, player.first) - score.parts.begin();
    });
}

float StereoPlaces::of(const Note& note) const {
    const auto player = std::ranges::find(players_, Player(note.part, note.instrument.value_or(usual_)));
    if (player == players_.end()) return 0;
    if (players_.size() == 1) {
        return std::clamp(place_a_semitone * static_cast<float>(note.pitch.midi - middle_key), -outermost_key,
                          outermost_key);
    }
    const auto gaps = static_cast<float>(players_.size() - 1);
    return (static_cast<float>(player - players_.begin()) - gaps / 2) *
           std::min(widest_gap, 2 * outermost_place / gaps);
}

}  // namespace notebar
