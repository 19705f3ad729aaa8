#include "score/row_choice.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "score/names.h"
#include "score/staff_pitches.h"

namespace notebar {
namespace {

// Labels mostly leave the octave open, so it makes no difference.
bool name_the_same(std::span<const Pitch> labels, std::span<const Pitch> rows) {
    const auto key = [](Pitch pitch) { return pitch.midi % 12; };
    return labels.size() <= rows.size() && std::ranges::equal(labels, rows.first(labels.size()), {}, key, key);
}

std::string_view giver_of(PitchSource source) {
    return source == PitchSource::flag ? "--notes" : source == PitchSource::code ? "the printed code" : "the preset";
}

RowChoice staff_rows(StaffFacts staff, int rows, const NoteSettings& settings) {
    RowChoice stated{row_pitches(settings.pitches), settings.source};
    const std::string seen = signature_text(staff);
    const bool is_plain = staff.clefs == std::vector{Clef::treble} && staff.sharps == 0;
    if (settings.follow_labels) {
        if (is_plain && rows == usual_staff_rows) return stated;
        return {staff_pitches(staff, rows), PitchSource::clef, true,
                is_plain ? std::nullopt : std::optional("the staff plays as it is marked: " + seen)};
    }
    const std::string overruled =
        fmt::format("the staff is marked with {}, but plays as {} says", seen, giver_of(settings.source));
    // Pitches that are a clef's own say only which clef it is.
    for (const Clef clef : {Clef::treble, Clef::bass}) {
        const std::vector<Pitch> own = staff_pitches({.clefs = {clef}}, usual_staff_rows);
        if (std::ranges::mismatch(own, stated.pitches).in1 != own.end()) continue;
        if (staff.clefs == std::vector{Clef::bass} && clef != Clef::bass) stated.notice = overruled;
        if (staff.clefs.size() == 1) staff.clefs = {clef};
        stated.pitches = staff_pitches(staff, rows);
        return stated;
    }
    if (!is_plain) stated.notice = overruled;
    // The lines keep their pitches, so rows under the first ledger line repeat those an octave higher.
    constexpr int octave_rows = 7;
    for (int more = (rows / static_cast<int>(staff.clefs.size()) - usual_staff_rows) / 2;
         more > 0 && std::ssize(stated.pitches) >= octave_rows; --more)
        stated.pitches.insert(stated.pitches.begin(), {std::max(stated.pitches[octave_rows - 1].midi - 12, 0)});
    return stated;
}

}  // namespace

RowChoice choose_rows(const Reading& reading, const NoteSettings& settings) {
    RowChoice choice{row_pitches(settings.pitches), settings.source};
    if (reading.staff) return staff_rows(*reading.staff, reading.rows, settings);
    if (!reading.labels) return choice;
    const std::vector<Pitch>& labelled = reading.labels->pitches;
    const bool sure = reading.labels->sure;
    const Instrument instrument{.drums = reading.labels->drums};
    const bool differs = !name_the_same(labelled, choice.pitches);
    if (!settings.follow_labels) {
        if (sure && differs)
            choice.notice = fmt::format("the rows are labelled {}, but play as {} says",
                                        sound_names(labelled, instrument), giver_of(settings.source));
        return choice;
    }
    if (!reading.labels->understood) {
        const auto played = std::span(choice.pitches).first(std::min<std::size_t>(choice.pitches.size(), reading.rows));
        choice.notice = fmt::format(
            "the writing beside the rows is not understood, and they play as {}; name them from the bottom "
            R"(with --notes, as in --notes "C D E G A")",
            sound_names(played, {}));
        return choice;
    }
    if (!labelled.empty()) {
        const bool as_usual = !differs && std::equal(labelled.begin(), labelled.end(), choice.pitches.begin());
        choice = {.pitches = labelled, .source = PitchSource::labels, .drums = instrument.drums};
        if (sure && !as_usual)
            choice.notice = "the rows play as they are labelled: " + sound_names(labelled, instrument);
    }
    choice.sure = sure;
    return choice;
}

void carry_rows_on(std::span<Reading> bars) {
    // One that is unsure of its names takes those of the clearest bar.
    const auto clearness = [](const Reading& bar) {
        return bar.labels ? std::pair(bar.labels->sure, bar.labels->probability) : std::pair(false, 0.);
    };
    if (const auto plain = std::ranges::max_element(bars, {}, clearness); plain != bars.end()) {
        const RowLabels clearest = plain->labels.value_or(RowLabels{});
        for (Reading& bar : bars) {
            if (clearest.pitches.empty() || !bar.labels || bar.labels->sure || !bar.labels->understood ||
                bar.rows != plain->rows)
                continue;
            const bool agrees = bar.labels->pitches == clearest.pitches;
            bar.labels = clearest;
            bar.labels->sure = agrees && clearest.sure;
        }
    }
    for (std::size_t i = 1; i < bars.size(); ++i) {
        const std::optional<RowLabels>& own = bars[i].labels;
        if (bars[i - 1].labels && (!own || !own->understood)) bars[i].labels = bars[i - 1].labels;
    }
}

}  // namespace notebar
