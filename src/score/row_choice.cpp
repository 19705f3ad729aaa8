#include "score/row_choice.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "score/names.h"

namespace notebar {
namespace {

std::string listed(std::span<const Pitch> pitches) {
    std::vector<std::string> names(pitches.size());
    std::ranges::transform(pitches, names.begin(), pitch_name);
    return fmt::format("{}", fmt::join(names, " "));
}

// Labels mostly leave the octave open, so it makes no difference.
bool name_the_same(std::span<const Pitch> labels, std::span<const Pitch> rows) {
    const auto key = [](Pitch pitch) { return pitch.midi % 12; };
    return labels.size() <= rows.size() && std::ranges::equal(labels, rows.first(labels.size()), {}, key, key);
}

std::string_view giver_of(PitchSource source) {
    return source == PitchSource::flag ? "--notes" : source == PitchSource::code ? "the printed code" : "the preset";
}

}  // namespace

RowChoice choose_rows(const Reading& reading, const NoteSettings& settings) {
    RowChoice choice{row_pitches(settings.pitches), settings.source};
    if (reading.has_bass_clef) {
        // From one space below the staff, E2, without sharps or flats.
        const std::vector<Pitch> bass = row_pitches(Scale{{40}, {0, 1, 3, 5, 7, 8, 10}});
        if (settings.follow_labels)
            return {bass, PitchSource::clef, true, "the staff has a bass clef, and plays from E2"};
        if (choice.pitches.front() != bass.front())
            choice.notice = fmt::format("the staff has a bass clef, but plays as {} says", giver_of(settings.source));
        return choice;
    }
    if (!reading.labels) return choice;
    const auto& [labelled, sure] = *reading.labels;
    const bool differs = !name_the_same(labelled, choice.pitches);
    if (!settings.follow_labels) {
        if (sure && differs)
            choice.notice = fmt::format("the rows are labelled {}, but play as {} says", listed(labelled),
                                        giver_of(settings.source));
        return choice;
    }
    if (!labelled.empty()) {
        const bool as_usual = !differs && std::equal(labelled.begin(), labelled.end(), choice.pitches.begin());
        choice = {labelled, PitchSource::labels};
        if (sure && !as_usual) choice.notice = "the rows play as they are labelled: " + listed(labelled);
    }
    choice.sure = sure;
    return choice;
}

void carry_rows_on(std::span<Reading> bars) {
    for (std::size_t i = 1; i < bars.size(); ++i) {
        if (!bars[i].labels) bars[i].labels = bars[i - 1].labels;
        if (!bars[i].has_clef) bars[i].has_bass_clef = bars[i - 1].has_bass_clef;
    }
}

}  // namespace notebar
