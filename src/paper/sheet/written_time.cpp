#include "paper/sheet/written_time.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "score/measures.h"
#include "score/tempo_map.h"

namespace notebar {
namespace {

constexpr int sixteenth_note = quarter_note / 4;
constexpr int sixty_fourth_note = quarter_note / 16;
constexpr int dotted_quarter = quarter_note * 3 / 2;
// A change of tempo by less than this share gets no mark.
constexpr double least_marked_change = 0.04;

Measure whole_measure(Metre metre, Key key) {
    return {.metre = metre, .end = measure_length(metre, quarter_note), .key = key};
}

// A tempo that holds for a measure gets its number. Several brief ones that all go one way are "rit." or "accel.".
std::vector<TempoMark::Print> prints_for(const std::vector<TempoMap::Stretch>& stretches, double measure_steps) {
    using Print = TempoMark::Print;
    std::vector<Print> prints(stretches.size(), Print::nothing);
    const auto is_brief = [&](std::size_t i) {
        return i + 1 < stretches.size() && stretches[i + 1].step - stretches[i].step < measure_steps;
    };
    const auto differ = [](double a, double b) { return std::abs(a / b - 1) >= least_marked_change; };
    prints[0] = Print::number;
    double printed = stretches[0].tempo;
    for (std::size_t i = 1; i < stretches.size(); ++i) {
        const bool slows = stretches[i].tempo < stretches[i - 1].tempo;
        std::size_t last = i;
        while (is_brief(last) && (stretches[last + 1].tempo < stretches[last].tempo) == slows) ++last;
        if (last >= i + 2 && differ(stretches[last].tempo, printed)) {
            prints[i] = slows ? Print::slowing : Print::quickening;
            printed = stretches[last].tempo;
            if (!is_brief(last) && last + 1 < stretches.size()) prints[last] = Print::number;
            i = last;
        } else if (differ(stretches[i].tempo, printed) && (!is_brief(i) || !is_brief(i - 1) || !is_brief(i + 1))) {
            prints[i] = Print::number;
            printed = stretches[i].tempo;
        }
    }
    return prints;
}

}  // namespace

WrittenTime::WrittenTime(const Score& score, const std::vector<SongNote>& notes)
    : score_(score), steps_a_part_(score.steps_per_beat) {
    for (const Bar& bar : score.bars) steps_a_part_ = std::gcd(steps_a_part_, bar.steps);
    for (const SongNote& note : notes) steps_a_part_ = std::gcd(steps_a_part_, note.step);
    const int parts = score.steps_per_beat / steps_a_part_;
    const auto ends_outside_triplets = [&](const Bar& bar) {
        return bar.steps * quarter_note % (score.steps_per_beat * sixty_fourth_note) == 0;
    };
    const bool in_triplets = parts % 3 == 0 && quarter_note % parts == 0 && (score.metre || parts > 6) &&
                             std::ranges::all_of(score.bars, ends_outside_triplets);
    part_ = in_triplets ? quarter_note / parts
                        : std::max(sixty_fourth_note,
                                   quarter_note / static_cast<int>(std::bit_floor(static_cast<unsigned>(parts))));
    beat_ = parts * part_;
}

int WrittenTime::length(double steps) const {
    const double exact = exact_length(steps);
    const bool may_be_triplet = beat_ == quarter_note && score_.steps_per_beat % 3 == 0;
    const int finest = may_be_triplet ? sixty_fourth_note / 3 : sixty_fourth_note;
    const bool is_value = std::abs(std::remainder(exact, finest)) < 1e-6;
    const int grain = is_value ? finest : part_ % 3 != 0 ? part_ : std::min(part_, sixteenth_note);
    return grain * std::max(1, static_cast<int>(std::lround(exact / grain)));
}

std::optional<Metre> WrittenTime::metre_of(const Bar& bar) const {
    const std::optional<Metre> stated = bar.metre ? bar.metre : score_.metre;
    if (beat_ == quarter_note)
        return stated && measure_length(*stated, quarter_note / sixty_fourth_note) > 0 ? stated : std::nullopt;
    if (beat_ != dotted_quarter) return std::nullopt;
    return Metre{3 * (stated && stated->unit == 4 ? stated->beats : 4), 8};
}

std::vector<Measure> WrittenTime::measures(int end, Key key) const {
    const std::vector<Bar>& bars = score_.bars;
    std::vector<Measure> all;
    int pickup = 0;
    for (const Bar& bar : bars) {
        key = bar.key.value_or(key);
        const int length = at(bar.steps);
        const bool may_be_pickup = &bar == &bars.front() && bars.size() > 1 && score_.metre && !bar.metre && !bar.rows;
        const std::optional<Metre> metre = metre_of(may_be_pickup ? bars[1] : bar);
        Measure partial = whole_measure(metre.value_or(Metre{}), key);
        if (may_be_pickup && metre && length < partial.end && length < at(bars[1].steps)) {
            pickup = length;
            partial.start = partial.end - length;
            all.push_back(partial);
        } else if (&bar == &bars.back() && pickup > 0 && length + pickup == partial.end &&
                   end <= at(song_steps(score_))) {
            partial.end = length;
            all.push_back(partial);
        } else {
            for (const Metre own : measures_of_bar(length, quarter_note, metre_of(bar)))
                all.push_back(whole_measure(own, key));
        }
    }
    // A note that is held past the last bar is tied into measures of its own.
    for (int filled = at(song_steps(score_)); filled < end; filled += all.back().length())
        all.push_back(whole_measure(all.back().metre, key));
    mark_tempos(all);
    return all;
}

void WrittenTime::mark_tempos(std::vector<Measure>& measures) const {
    const TempoMap tempos(score_);
    const std::vector<TempoMark::Print> prints =
        prints_for(tempos.stretches(), std::min(score_.bars.back().steps, 4 * score_.steps_per_beat));
    auto measure = measures.begin();
    int origin = -measure->start;
    for (std::size_t i = 0; i < prints.size(); ++i) {
        const TempoMap::Stretch& stretch = tempos.stretches()[i];
        const int time = at(static_cast<int>(stretch.step));
        while (time >= origin + measure->end) origin += measure++->end;
        const bool dotted = beat_length(measure->metre, quarter_note) == dotted_quarter;
        if (!measure->tempos.empty() && measure->tempos.back().start == time - origin) {
            measure->tempos.back().quarters_a_minute = stretch.tempo * beat_ / quarter_note;
        } else {
            measure->tempos.push_back(
                {time - origin, stretch.tempo * beat_ / quarter_note, {quarter_note, dotted}, prints[i]});
        }
    }
}

}  // namespace notebar
