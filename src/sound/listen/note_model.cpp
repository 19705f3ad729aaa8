#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "sound/listen/notes.h"

// A note is a stretch between two possible starts. It costs what its pitch strays and what it is shorter than the
// recording's usual note, and gains by the signs of a start. The Viterbi algorithm finds the cheapest notes of the
// whole recording. Costs are roughly natural logarithms of odds, times are in moments, levels in dB and pitches in
// semitones.
namespace notebar {
namespace {

// Signs of a start.
constexpr float note_cost = 4;
constexpr float usual_rank = 0.3F;  // vibrato brings a little novelty for much of the time
constexpr float gain_of_novelty = 20;
constexpr float fullest_novelty = 0.18F;
constexpr float usual_novelty_share = 2;
constexpr float gain_of_rise = 0.4F;
constexpr float fullest_rise = 30;
constexpr float usual_rise_share = 2;
constexpr float gain_of_attack = 1.7F;
constexpr float gain_of_dip = 0.1F;
constexpr float fullest_dip = 14;
constexpr float gain_of_draft = 0.8F;
constexpr float gain_of_step = 7;
constexpr float shortest_held = 13;
constexpr float least_step = 0.6F;
// A consonant that ends a note is new sound too, but the level then falls.
constexpr float cost_of_fall = 0.12F;
constexpr float fullest_fall = 12;
// A note's pitch may stray this far for nothing, and further only up to a point; less so at its ends, where it scoops.
constexpr float free_stray = 0.37F;
constexpr float widest_stray = 1.9F;
constexpr float vibrato_share = 0.25F;  // of a quick swing, this much counts
constexpr float cost_of_stray = 1;
constexpr float opening_moments = 6;
constexpr float closing_moments = 6;
// An instrument's pitch moves less than this in 50 ms. The steadier the recording, the more its drafts are trusted.
constexpr float steady_wobble = 0.043F;
constexpr float gain_of_steady_draft = 5;
constexpr float cost_of_steady_split = 0.4F;
// Under this share of the usual time from one note to the next, a note costs more the shorter it is.
constexpr float short_share = 0.7F;
constexpr float cost_of_shortness = 6;
constexpr float slowest_usual_gap = 65;
// From a singer who starts most notes clearly, a faint start means less than from one who hums.
constexpr float usual_gain_share = 0.2F;
constexpr float clear_gain = 2.4F;
// For each moment of clear, loud sound that is in no note.
constexpr float cost_of_silence = 0.4F;
// Sound this far under its surroundings counts for nothing.
constexpr float counted_range = 20;
constexpr float unpitched_from = 0.4F;
// A sung note starts with its vowel: where the spectrum rises, the level is near the note's own and the pitch has
// arrived. These costs are in dB of rise.
constexpr float longest_consonant = 11;
constexpr float vowel_range = 6;
constexpr float vowel_quietness_cost = 1.1F;
constexpr float vowel_delay_cost = 0.075F;
constexpr float vowel_stray_cost = 0.6F;
// Singers reach a note from below and sag at its end, so it is heard above the middle of its pitches.
constexpr float settled_share = 0.8F;

constexpr int start_reach = 4;  // two starts closer than this are one
constexpr int rise_delay = 2;   // a rise is measured at its end
constexpr int surroundings = 30;
constexpr int vibrato_period = 18;
constexpr float widest_vibrato = 1.5F;
constexpr std::size_t most_starts_a_note = 32;
constexpr float hopeless_stray = 40;

struct Start {
    int at = 0;
    float gain = 0;
    bool is_step = false;
};

// Whether one held pitch gives way to another, which is the only sign that a hummer gives.
bool is_step(const Stretch& from, const Stretch& to) {
    return static_cast<float>(std::min(from.size(), to.size())) >= shortest_held &&
           std::abs(to.semitones - from.semitones) >= least_step;
}

// What is usual in one recording; until that is known, in a children's song.
struct Habits {
    float gap = 36;  // from the start of a note to the next
    float gain = 0;
};

class NoteModel {
public:
    explicit NoteModel(const std::vector<Moment>& moments)
        : moments_(moments),
          attacks_(find_attacks(moments)),
          drafts_(draft_notes(moments, attacks_)),
          pitches_(moments.size()),
          weights_(moments.size()),
          drafted_(moments.size()) {
        trace_pitch();
        find_starts();
    }

    std::vector<HeardNote> notes() const {
        const std::vector<Stretch> notes = cheapest_notes(habits_in(cheapest_notes({})));
        std::vector<HeardNote> heard;
        heard.reserve(notes.size());
        for (const Stretch& note : notes) {
            const int first = vowel_of(note);
            heard.push_back(
                {first * moment_seconds, (note.last - first) * moment_seconds, hertz_of(settled_pitch(note))});
        }
        return heard;
    }

private:
    int size() const { return static_cast<int>(moments_.size()); }

    std::vector<float> around(int first, int last, float Moment::*field) const {
        std::vector<float> values;
        for (int at = first; at < last; ++at) values.push_back(moments_[std::clamp(at, 0, size() - 1)].*field);
        return values;
    }
    float most(int first, int last, float Moment::*field) const { return std::ranges::max(around(first, last, field)); }

    // In the drafts' octaves, with a weight for how clear and loud each moment is.
    void trace_pitch() {
        constexpr float glide_reach = 3;
        constexpr int wobble_span = 5;
        constexpr float least_weight = 0.02F;
        std::vector<float> wobbles;
        for (const Stretch& draft : drafts_) {
            for (int at = draft.first; at < draft.last; ++at) {
                const auto& candidates = moments_[at].candidates;
                const auto near = std::ranges::find_if(candidates, [&](const PitchCandidate& candidate) {
                    return std::abs(candidate.semitones - draft.semitones) < glide_reach;
                });
                drafted_[at] = true;
                pitches_[at] = near == candidates.end() ? draft.semitones : near->semitones;
                if (near == candidates.end()) continue;
                const float under = most(at - surroundings, at + surroundings, &Moment::level) - moments_[at].level;
                weights_[at] = std::max(least_weight, std::max(0.F, 1 - near->aperiodicity / unpitched_from) *
                                                          std::max(0.F, 1 - under / counted_range));
                if (at - wobble_span >= draft.first)
                    wobbles.push_back(std::abs(pitches_[at] - pitches_[at - wobble_span]));
            }
        }
        smooth_ = pitches_;
        for (int at = vibrato_period / 2; at + vibrato_period / 2 < size(); ++at) {
            const auto first = at - vibrato_period / 2;
            const float total = std::reduce(&weights_[first], &weights_[first + vibrato_period]);
            if (total > 0)
                smooth_[at] =
                    std::transform_reduce(&weights_[first], &weights_[first + vibrato_period], &pitches_[first], 0.F) /
                    total;
        }
        if (!wobbles.empty()) steadiness_ = 1 / (1 + std::pow(median(wobbles) / steady_wobble, 4.F));
    }

    float gain_at(int at, bool starts_draft) const {
        const auto standing_out = [&](float Moment::*field, int delay, float usual_share, float fullest) {
            std::vector<float> near = around(at - surroundings, at + surroundings, field);
            std::ranges::sort(near);
            const float usual = near[static_cast<std::size_t>(usual_rank * static_cast<float>(near.size()))];
            return std::clamp(most(at + delay - start_reach, at + delay + start_reach + 1, field) - usual_share * usual,
                              0.F, fullest);
        };
        const float before = most(at - 3 * start_reach - 2, at - 2, &Moment::level);
        const float after = most(at + start_reach + 1, at + 3 * start_reach + 2, &Moment::level);
        const float dip = after - std::ranges::min(around(at - 2 * start_reach, at + 3, &Moment::level));
        const auto attack = std::ranges::lower_bound(attacks_, at - start_reach);
        return gain_of_novelty * standing_out(&Moment::novelty, 0, usual_novelty_share, fullest_novelty) +
               gain_of_rise * standing_out(&Moment::rise, rise_delay, usual_rise_share, fullest_rise) +
               gain_of_dip * std::clamp(dip, 0.F, fullest_dip) +
               (attack != attacks_.end() && *attack <= at + start_reach ? gain_of_attack : 0) -
               cost_of_fall * std::clamp(before - after, 0.F, fullest_fall) +
               (starts_draft ? gain_of_draft + gain_of_steady_draft * steadiness_
                             : -cost_of_steady_split * steadiness_) -
               note_cost;
    }

    void find_starts() {
        constexpr float least_newness = 1.5F;
        const auto newness = [&](int at) {
            return gain_of_novelty * moments_[std::min(at, size() - 1)].novelty +
                   gain_of_rise * moments_[std::min(at + rise_delay, size() - 1)].rise;
        };
        for (const Stretch& draft : drafts_) {
            const bool steps = &draft != drafts_.data() && is_step((&draft)[-1], draft);
            starts_.push_back({draft.first, gain_at(draft.first, true), steps});
            for (int at = draft.first + 2 * start_reach; at + 2 * start_reach < draft.last; ++at) {
                bool is_peak = newness(at) > least_newness;
                for (int other = at - start_reach; other <= at + start_reach && is_peak; ++other)
                    is_peak = other < at ? newness(other) < newness(at) : newness(other) <= newness(at);
                if (is_peak) starts_.push_back({at, gain_at(at, false)});
            }
        }
    }

    // From a start up to another, as far as there is a draft.
    Stretch between(std::size_t first, std::size_t last) const {
        const int limit = last < starts_.size() ? starts_[last].at : size();
        const auto draft = std::prev(std::ranges::lower_bound(drafts_, limit, {}, &Stretch::first));
        return {starts_[first].at, std::min(limit, draft->last)};
    }

    float weight_in(const Stretch& note, int at) const {
        return weights_[at] * std::min({1.F, static_cast<float>(at - note.first + 1) / opening_moments,
                                        static_cast<float>(note.last - at) / closing_moments});
    }

    // `pitches` start with the note.
    float quantile_in(const Stretch& note, std::span<const float> pitches, float share) const {
        std::vector<std::pair<float, float>> weighted;
        float total = 0;
        for (int at = note.first; at < note.last; ++at) {
            if (drafted_[at]) total += weighted.emplace_back(pitches[at - note.first], weight_in(note, at)).second;
        }
        std::ranges::sort(weighted);
        float sum = 0;
        for (const auto& [pitch, weight] : weighted) {
            if ((sum += weight) >= share * total) return pitch;
        }
        return weighted.back().first;
    }

    float stray_of(const Stretch& note) const {
        const float middle = quantile_in(note, std::span(pitches_).subspan(note.first), 0.5F);
        float stray = 0;
        for (int at = note.first; at < note.last; ++at) {
            const float off = std::abs(pitches_[at] - middle);
            const float slowly_off = std::abs(smooth_[at] - middle);
            stray += weight_in(note, at) *
                     std::clamp(std::min(off, slowly_off + vibrato_share * off) - free_stray, 0.F, widest_stray);
        }
        return cost_of_stray * stray;
    }

    Habits habits_in(const std::vector<Stretch>& notes) const {
        if (notes.size() < 2) return {};
        constexpr std::size_t weight_of_the_guess = 3;  // in notes
        std::vector<float> gaps(weight_of_the_guess, Habits{}.gap);
        std::vector<float> gains;
        for (std::size_t i = 1; i < notes.size(); ++i) {
            gaps.push_back(static_cast<float>(notes[i].first - notes[i - 1].first));
            gains.push_back(std::ranges::lower_bound(starts_, notes[i].first, {}, &Start::at)->gain);
        }
        return {std::min(slowest_usual_gap, median(gaps)), std::max(0.F, median(gains))};
    }

    std::vector<Stretch> cheapest_notes(Habits usual) const {
        struct Way {
            float cost = 0;
            std::size_t from = 0;
            bool is_note = false;
        };
        const float humming = std::max(0.F, 1 - usual.gain / clear_gain);
        std::vector<Way> ways(starts_.size() + 1);
        for (std::size_t last = 1; last < ways.size(); ++last) {
            const Stretch unsung = between(last - 1, last);
            ways[last] = {
                ways[last - 1].cost + cost_of_silence * std::accumulate(&weights_[unsung.first],
                                                                        &weights_[unsung.first] + unsung.size(), 0.F),
                last - 1};
            for (std::size_t first = last; first-- > 0 && last - first <= most_starts_a_note;) {
                const Stretch note = between(first, last);
                const float shortness =
                    std::max(0.F, std::log(std::max(1.F, short_share * usual.gap) / static_cast<float>(note.size())));
                const float stray = stray_of(note);
                const float cost = ways[first].cost + stray +
                                   (1 - steadiness_) * (cost_of_shortness * shortness + usual_gain_share * usual.gain) -
                                   starts_[first].gain - (starts_[first].is_step ? humming * gain_of_step : 0);
                if (cost < ways[last].cost) ways[last] = {cost, first, true};
                // No note reaches across a breath.
                if (stray > hopeless_stray || (first > 0 && note.first - between(first - 1, first).last > surroundings))
                    break;
            }
        }
        std::vector<Stretch> notes;
        for (std::size_t last = starts_.size(); last > 0; last = ways[last].from) {
            if (ways[last].is_note) notes.push_back(between(ways[last].from, last));
        }
        std::ranges::reverse(notes);
        return notes;
    }

    int vowel_of(const Stretch& note) const {
        const int latest =
            note.first + std::min(note.size() / 2, static_cast<int>((1 - steadiness_) * longest_consonant));
        const float loud =
            most(note.first, std::min(note.last, note.first + surroundings), &Moment::level) - vowel_range;
        int best = note.first;
        const auto claim = [&](int at) {
            const float rise = std::min(moments_[std::min(at + rise_delay, size() - 1)].rise, fullest_rise);
            return rise - vowel_quietness_cost * std::max(0.F, loud - moments_[at].level) -
                   vowel_delay_cost * static_cast<float>(at - note.first) -
                   vowel_stray_cost * std::min(std::abs(pitches_[at] - smooth_[latest]), widest_stray);
        };
        for (int at = note.first; at <= latest; ++at) best = claim(at) > claim(best) ? at : best;
        return best;
    }

    // With the vibrato averaged out first.
    float settled_pitch(const Stretch& note) const {
        const float middle = quantile_in(note, std::span(pitches_).subspan(note.first), 0.5F);
        std::vector<float> smooth(note.size());
        for (int at = note.first; at < note.last; ++at) {
            const int first = std::max(note.first, std::min(at - vibrato_period / 2, note.last - vibrato_period));
            float sum = 0;
            float total = 1e-6F;
            for (int other = first; other < std::min(note.last, first + vibrato_period); ++other) {
                if (std::abs(pitches_[other] - middle) > widest_vibrato) continue;
                sum += weight_in(note, other) * (pitches_[other] - middle);
                total += weight_in(note, other);
            }
            smooth[at - note.first] = middle + sum / total;
        }
        return quantile_in(note, smooth, settled_share);
    }

    const std::vector<Moment>& moments_;
    std::vector<int> attacks_;
    std::vector<Stretch> drafts_;
    std::vector<float> pitches_;
    std::vector<float> smooth_;  // over a swing of vibrato
    std::vector<float> weights_;
    std::vector<bool> drafted_;
    float steadiness_ = 0;  // 0 for a voice, 1 for a piano
    std::vector<Start> starts_;
};

}  // namespace

std::vector<HeardNote> find_notes(const std::vector<Moment>& moments) {
    return NoteModel(moments).notes();
}

}  // namespace notebar
