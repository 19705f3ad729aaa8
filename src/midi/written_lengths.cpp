#include "midi/written_lengths.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "midi/beat_grid.h"
#include "score/measures.h"

namespace notebar::smf {
namespace {

constexpr int quarter = parts_a_quarter;
constexpr double exact_within = 0.02 * quarter;
// A gate is the share of the way to the next note for which a key is held.
constexpr double staccato_gate = 0.45;
constexpr double detached_gate = 0.55;
constexpr double longest_gate = 1.4;
// A gap or an overlap of nearly an eighth is meant.
constexpr double widest_slip = 0.45 * quarter;
// However detached a part is, no long note ends more than this early.
constexpr double longest_release = 1.25 * quarter;

double middle_of(std::vector<double> values, double otherwise) {
    if (values.empty()) return otherwise;
    std::nth_element(values.begin(), values.begin() + std::ssize(values) / 2, values.end());
    return values[values.size() / 2];
}

// How one part is played.
class Touch {
public:
    Touch(std::span<const HeldNote> notes, const Metres& metres) : notes_(notes), metres_(metres) {
        for (const HeldNote& note : notes) {
            if (onsets_.empty() || onsets_.back() != note.start) onsets_.push_back(note.start);
        }
        std::vector<double> gates;
        std::vector<double> quick_gates;
        std::vector<double> quick_rooms;
        for (const HeldNote& note : notes) {
            const std::optional<int> way = room(note);
            if (!way) continue;
            const double gate = note.held / *way;
            if (gate >= detached_gate && gate <= longest_gate) gates.push_back(gate);
            if (*way > quarter) continue;
            quick_gates.push_back(gate);
            quick_rooms.push_back(*way);
        }
        gate_ = middle_of(gates, 1);
        is_played_ = 2 * std::ranges::count_if(notes, [&](const HeldNote& note) { return !exact_end(note); }) >=
                     std::ssize(notes);
        if (is_played_ && middle_of(quick_gates, 1) < staccato_gate)
            staccato_value_ = static_cast<int>(middle_of(quick_rooms, 0));
        // A sequencer's gate of 75% gives lengths that only look like note values.
        const auto alike = std::ranges::count_if(gates, [&](double gate) { return std::abs(gate - gate_) < 0.03; });
        is_gated_ = std::abs(gate_ - 1) > 0.03 && alike >= 3 && 10 * alike >= 7 * (std::ssize(notes) - 1);
        if (!is_played_ && !is_gated_) gate_ = 1;
    }

    std::optional<int> room(const HeldNote& note) const {
        const auto next = std::ranges::upper_bound(onsets_, note.start);
        return next == onsets_.end() ? std::nullopt : std::optional(*next - note.start);
    }

    int written(const HeldNote& note) const {
        const double meant = std::min(note.held / gate_, note.held + longest_release);
        const bool only_looks_exact =
            is_played_ || (is_gated_ && std::abs(meant - note.held) <= quarter / 2.0 + exact_within);
        if (const std::optional<int> end = exact_end(note); end && !only_looks_exact) return *end - note.start;
        if (const int way = room(note).value_or(2 * quarter);
            staccato_value_ > 0 && note.held < detached_gate * std::min(way, quarter))
            return way <= quarter ? way : staccato_value_;
        const double least = std::min(meant, note.held - std::min(widest_slip, note.held * (1 - 1 / longest_gate)));
        const double shorter = std::min(meant, note.held);
        const double most = std::max(1.1 * meant, shorter + std::min(widest_slip, shorter * (1 / detached_gate - 1)));
        const auto first = std::ranges::lower_bound(onsets_, note.start + std::max(least, 1.0));
        const auto last = std::upper_bound(first, onsets_.end(), next_in_its_voice(note, shorter, most));
        const auto off = [&](int end) { return std::abs(end - note.start - meant); };
        if (first != last) return *std::ranges::min_element(first, last, {}, off) - note.start;
        return plainest_end(note.start, meant) - note.start;
    }

    // The keys of a chord do not come up together, unless a program wrote it.
    HeldNote with_its_chord(const HeldNote& note) const {
        constexpr std::ptrdiff_t largest_chord = 16;
        const std::span chord(std::ranges::lower_bound(notes_, note.start, {}, &HeldNote::start),
                              std::ranges::upper_bound(notes_, note.start, {}, &HeldNote::start));
        if (!is_played_ || std::ssize(chord) > largest_chord) return note;
        std::vector<double> alike;
        for (const HeldNote& other : chord) {
            if (std::max(other.held, note.held) < longest_gate * std::min(other.held, note.held))
                alike.push_back(other.held);
        }
        return {note.start, middle_of(alike, note.held), note.pitch};
    }

private:
    // Two hands in one part may play with two gates, but no note is meant to last beyond its own successor.
    double next_in_its_voice(const HeldNote& note, double least, double most) const {
        constexpr int widest_step = 4;  // semitones
        constexpr int most_searched = 64;
        auto next = std::ranges::lower_bound(notes_, note.start + least, {}, &HeldNote::start);
        for (int count = 0; count < most_searched && next != notes_.end() && next->start < note.start + most;
             ++count, ++next) {
            if (std::abs(next->pitch.midi - note.pitch.midi) <= widest_step) return next->start;
        }
        return note.start + most;
    }

    // The strongest point of the measure that lies near the end of a note with nothing after it.
    int plainest_end(int start, double length) const {
        const double time = start + length;
        const auto [origin, metre] = *std::prev(metres_.upper_bound(static_cast<int>(time)));
        const auto near = [&](int from, int grain, double slip) {
            const int end = from + static_cast<int>(std::lround((time - from) / grain)) * grain;
            return end > start && std::abs(end - time) <= std::min(slip, length / 4) ? std::optional(end)
                                                                                     : std::nullopt;
        };
        // A bar line draws a long note from further off.
        if (const auto end =
                near(origin, measure_length(metre, quarter), std::clamp(length / 7, widest_slip, 2 * widest_slip)))
            return *end;
        if (const auto end = near(origin, beat_length(metre, quarter), widest_slip)) return *end;
        const std::vector<int> grains = grains_at(time);
        for (const int grain : std::span(grains).subspan(1)) {
            if (const auto end = near(0, grain, widest_slip)) return *end;
        }
        return std::max(static_cast<int>(std::lround(time / grains.back())), start / grains.back() + 1) * grains.back();
    }

    // From the coarsest, as the beat is divided.
    std::vector<int> grains_at(double time) const {
        const int beat = static_cast<int>(time / quarter) * quarter;
        const auto first = std::ranges::lower_bound(onsets_, beat);
        const auto last = std::ranges::lower_bound(onsets_, beat + quarter);
        const auto divides = [&](int grain) {
            return std::all_of(first, last, [&](int onset) { return onset % grain == 0; });
        };
        std::vector<int> grains =
            divides(3) ? std::vector{quarter, quarter / 2, quarter / 4} : std::vector{quarter, quarter / 3};
        while (!divides(grains.back()) && grains.back() % 2 == 0) grains.push_back(grains.back() / 2);
        return grains;
    }

    std::optional<int> exact_end(const HeldNote& note) const {
        const double end = note.start + note.held;
        const int grain = grains_at(end).back();
        const int nearest = static_cast<int>(std::lround(end / grain)) * grain;
        return nearest > note.start && std::abs(end - nearest) <= exact_within ? std::optional(nearest) : std::nullopt;
    }

    std::span<const HeldNote> notes_;
    const Metres& metres_;
    std::vector<int> onsets_;
    double gate_ = 1;
    bool is_played_ = false;  // most lengths are no note values
    bool is_gated_ = false;
    int staccato_value_ = 0;
};

}  // namespace

std::vector<int> written_lengths(std::span<const HeldNote> notes, const Metres& metres, bool drums) {
    const Touch touch(notes, metres);
    std::vector<int> lengths(notes.size());
    std::ranges::transform(notes, lengths.begin(), [&](const HeldNote& note) {
        // A drum's length means nothing, so it is written up to the next stroke or beat.
        return drums ? std::min(touch.room(note).value_or(quarter), quarter - note.start % quarter)
                     : touch.written(touch.with_its_chord(note));
    });
    return lengths;
}

}  // namespace notebar::smf
