#include "jobs/live/display.h"

#include <fmt/format.h>

#include "score/doubt_words.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr std::size_t most_warnings_shown = 2;

std::string slots_text(const Slots& slots) {
    std::string text = "slots";
    for (std::size_t index = 0; index < slots.size(); ++index) {
        text += fmt::format("  {}:{:<3}", index + 1, !slots[index].bar ? "-" : slots[index].on ? "on" : "off");
    }
    return text;
}

}  // namespace

std::string sight_text(const TrackedBoard& tracked) {
    const std::string why = tracked.trouble.empty() ? "" : " (" + printable(tracked.trouble) + ")";
    switch (tracked.sight) {
        case Sight::searching:
            return "looking for the board" + why;
        case Sight::lost:
            return "board lost; the last bar goes on" + why;
        case Sight::covered:
            return "board partly covered; those cells keep their notes";
        case Sight::clear:
            break;
    }
    return "board in view";
}

std::vector<std::string> live_screen(const PlayerControls& controls, const TrackedBoard& tracked,
                                     std::span<const Pitch> row_pitches, Playhead playhead, ScreenSize size) {
    const Score score = controls.score();
    const Bar* bar = playhead.bar < score.bars.size() ? &score.bars[playhead.bar] : nullptr;
    const std::string what = !controls.plays_slots ? "live bar"
                             : bar != nullptr      ? "song, " + bar->source
                                                   : "song, but no slot is on";
    std::vector<std::string> lines{fmt::format("{}   tempo {:g}", what, score.tempo), sight_text(tracked), ""};

    std::vector<std::string> below{slots_text(controls.slots), printable(controls.answer),
                                   "+ - tempo   s 1-8 save bar   1-8 slot on/off   m live/song",
                                   "c clear slots   u undo   r find board again   q quit"};
    for (std::size_t at = 0; bar != nullptr && at < std::min(bar->doubts.size(), most_warnings_shown); ++at) {
        below.push_back("warning: " + printable(warning_of(bar->doubts[at], *bar, score.instrument)));
    }
    if (bar != nullptr) {
        size.lines -= static_cast<int>(lines.size() + below.size());
        std::ranges::move(bar_lines(*bar, row_pitches, score.instrument, playhead.step, size, tracked.preset.names),
                          std::back_inserter(lines));
    }
    std::ranges::move(below, std::back_inserter(lines));
    return lines;
}

}  // namespace notebar
