#include "sound/listen/notes.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace notebar {

namespace {

// Times are in moments, levels in dB, intervals in semitones.
constexpr int shortest_note = 7;
constexpr int longest_ornament = 14;  // a scoop, or half a swing of vibrato
constexpr int longest_blend = 30;     // of a new note with the one that still rings
constexpr int longest_fade = 60;      // after which a beating string is heard again
constexpr int longest_false_start = 20;
constexpr int longest_false_end = 11;
constexpr int touching = 4;
constexpr float vibrato_span = 2;
// Less than this is a singer drifting, not a new note.
constexpr float least_interval = 0.6F;
// Sound this far under a note's peak, with no attack of its own, is the note dying away.
constexpr float dying = 10;
// A note's ends are trimmed to these levels under its peak.
constexpr float start_range = 20;
constexpr float end_range = 40;
// A "note" this far under the recording's loudest is a neighbour; at the pitch of the mains, less will do.
constexpr float dynamic_range = 36;
constexpr float hum_range = 12;
// Rumble can look periodic for a few periods, but not this well for this many.
constexpr float worst_aperiodicity = 0.3F;
constexpr float worst_long_aperiodicity = 0.42F;
constexpr double least_periods = 5;
// The aperiodicity of a note under which another rings a third as strongly.
constexpr float worst_blend = 0.5F;

// Each of these lies between two notes.
bool is_mains(float semitones) {
    return std::ranges::any_of(std::array{50.0, 60.0, 100.0, 120.0},
                               [&](double hum) { return std::abs(hertz_of(semitones) / hum - 1) < 0.008; });
}

// Whether `high` is the second, third, ... harmonic of `low`.
bool is_harmonic(float high, float low) {
    const float ratio = std::exp2((high - low) / 12);
    return ratio > 1.5F && ratio < 12.5F && std::abs(12 * std::log2(ratio / std::round(ratio))) < 0.45F;
}

// Turns stretches of steady pitch into notes, by what is known of how notes begin and end.
class NoteMaker {
public:
    NoteMaker(const std::vector<Moment>& moments, const std::vector<int>& attacks)
        : moments_(moments), attacks_(attacks) {}

    std::vector<Stretch> make() {
        for (const Stretch& stretch : audible_stretches()) {
            if (notes_.empty() || is_struck(stretch) || !join(notes_.back(), stretch)) notes_.push_back(stretch);
        }
        std::erase_if(notes_, [this](const Stretch& note) { return !is_clear(note); });
        for (std::size_t at = 1; at < notes_.size(); ++at) unblend(notes_[at - 1], notes_[at]);

        std::vector<Stretch> heard;
        for (Stretch note : notes_) {
            const float top = peak(note);
            const float early = peak({note.first, std::min(note.last, note.first + longest_blend)});
            while (moments_[note.first].level < early - start_range) ++note.first;
            while (moments_[note.last - 1].level < top - end_range) --note.last;
            // The window reaches into a gap from the notes on both sides, which gives even silence a pitch.
            if (note.size() >= shortest_note - 1) heard.push_back(note);
        }
        return heard;
    }

private:
    // The others go before any are joined, or a note would pass for a harmonic of the hum around it.
    std::vector<Stretch> audible_stretches() const {
        std::vector<Stretch> stretches = find_stretches(moments_, attacks_);
        float loudest = silence_level;
        for (Stretch& stretch : stretches) {
            stretch.semitones = centre(stretch);
            if (is_clear(stretch)) loudest = std::max(loudest, peak(stretch));
        }
        std::erase_if(stretches, [&](const Stretch& stretch) {
            // Its ends reach into the notes on either side.
            const Stretch middle{stretch.first + stretch.size() / 3, stretch.last - stretch.size() / 3};
            return peak(stretch) < loudest - dynamic_range ||
                   (is_mains(stretch.semitones) && peak(middle) < loudest - hum_range);
        });
        return stretches;
    }

    float peak(const Stretch& stretch) const {
        float level = silence_level;
        for (int at = stretch.first; at < stretch.last; ++at) level = std::max(level, moments_[at].level);
        return level;
    }

    // One field of each moment's candidate near the stretch's pitch, in rising order.
    std::vector<float> track(const Stretch& stretch, float PitchCandidate::*field) const {
        std::vector<float> values;
        for (int at = stretch.first; at < stretch.last; ++at) {
            const auto& candidates = moments_[at].candidates;
            const auto near = std::ranges::find_if(candidates, [&](const PitchCandidate& candidate) {
                return std::abs(candidate.semitones - stretch.semitones) < vibrato_span;
            });
            if (near != candidates.end()) values.push_back(*near.*field);
        }
        std::ranges::sort(values);
        return values;
    }

    // The mean of the middle half: steadier than the median under vibrato, and blind to the note's rough ends.
    float centre(const Stretch& stretch) const {
        const std::vector<float> pitches = track(stretch, &PitchCandidate::semitones);
        if (pitches.empty()) return stretch.semitones;
        const auto outer = std::ssize(pitches) / 4;
        return static_cast<float>(std::accumulate(pitches.begin() + outer, pitches.end() - outer, 0.0) /
                                  static_cast<double>(std::ssize(pitches) - 2 * outer));
    }

    // The median over the stretch; 1 when its pitch is a candidate in under half of its moments.
    float aperiodicity(const Stretch& stretch) const {
        const std::vector<float> values = track(stretch, &PitchCandidate::aperiodicity);
        return std::ssize(values) > stretch.size() / 2 ? values[stretch.size() / 2] : 1;
    }

    bool is_clear(const Stretch& note) const {
        return note.size() >= shortest_note &&
               aperiodicity(note) < (note.size() > longest_blend ? worst_long_aperiodicity : worst_aperiodicity) &&
               note.size() * moment_seconds * hertz_of(note.semitones) >= least_periods;
    }

    bool is_struck(const Stretch& stretch) const {
        const auto attack = std::ranges::lower_bound(attacks_, notes_.back().last);
        return attack != attacks_.end() && *attack <= stretch.first;
    }

    // Whether `brief` stays within the vibrato of `held`.
    bool swings_to(const Stretch& held, const Stretch& brief) const {
        const std::vector<float> pitches = track(held, &PitchCandidate::semitones);
        if (brief.size() > longest_ornament || held.size() < 2 * brief.size() || pitches.empty()) return false;
        const std::size_t outer = pitches.size() / 8;
        const float depth = (pitches[pitches.size() - 1 - outer] - pitches[outer]) / 2;
        return std::abs(brief.semitones - held.semitones) < depth + least_interval / 2;
    }

    // Takes `next`, which has no attack of its own, into `note` if they are one note.
    bool join(Stretch& note, const Stretch& next) const {
        const bool adjacent = next.first - note.last <= touching;
        const bool same = std::abs(next.semitones - note.semitones) < least_interval;
        const bool related = is_harmonic(next.semitones, note.semitones) || is_harmonic(note.semitones, next.semitones);
        const bool faded = peak(next) < peak(note) - dying;
        // A string's partials die at different rates, so that late in a note another harmonic may be all that is left.
        const bool tail = faded && (same || related) && next.first - note.last <= longest_fade && is_clear(note);
        const bool blend = note.size() <= longest_blend && is_harmonic(next.semitones, note.semitones) && blends(note);
        // Reeds and lips may start an octave too low, and go astray again as they stop.
        const bool false_start = is_harmonic(next.semitones, note.semitones) && note.size() <= longest_false_start &&
                                 next.size() > 2 * note.size();
        const bool false_end = next.size() <= longest_false_end && peak(next) < peak(note) - dying / 2;
        if (adjacent && (!is_clear(note) || blend || false_start || swings_to(next, note))) {
            note.semitones = next.semitones;
        } else if (!tail && !(adjacent && (same || false_end || !is_clear(next) || swings_to(note, next)))) {
            return false;
        }
        note.last = next.last;
        if (same) note.semitones = centre(note);
        return true;
    }

    // Whether the latest note may be no more than the period that it shares with the one before.
    bool blends(const Stretch& note) const {
        if (notes_.size() < 2) return false;
        const Stretch& before = notes_[notes_.size() - 2];
        return note.first - before.last <= longest_blend &&
               (is_harmonic(before.semitones, note.semitones) || std::abs(before.semitones - note.semitones) < 0.5F);
    }

    // While C4 rings on under G4, the two repeat at the pitch of C3. When the note before is a harmonic of this one and
    // another harmonic explains most of the sound, that harmonic is the note.
    void unblend(const Stretch& before, Stretch& note) const {
        if (note.first - before.last > longest_blend || !is_harmonic(before.semitones, note.semitones)) return;
        const float own = std::exp2((before.semitones - note.semitones) / 12);
        float least = worst_blend;
        const float root = note.semitones;
        for (int harmonic = 2; harmonic <= 9; ++harmonic) {
            if (std::gcd(harmonic, static_cast<int>(std::lround(own))) != 1) continue;
            const Stretch other{note.first + note.size() / 2, note.last,
                                root + 12 * std::log2(static_cast<float>(harmonic))};
            if (aperiodicity(other) < least && is_harmonic(centre(other), root)) {
                least = aperiodicity(other);
                note.semitones = centre(other);
            }
        }
    }

    const std::vector<Moment>& moments_;
    const std::vector<int>& attacks_;
    std::vector<Stretch> notes_;
};

}  // namespace

double hertz_of(float semitones) {
    return 440 * std::exp2((semitones - 69.0) / 12);
}

std::vector<Stretch> draft_notes(const std::vector<Moment>& moments, const std::vector<int>& attacks) {
    return NoteMaker(moments, attacks).make();
}

}  // namespace notebar
