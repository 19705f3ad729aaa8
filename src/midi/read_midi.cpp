#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include <fmt/core.h>

#include "midi/midi.h"
#include "midi/performance.h"
#include "score/limits.h"
#include "score/measures.h"
#include "score/timeline.h"
#include "support/error.h"
#include "support/text.h"

namespace notebar {

namespace {

constexpr int sixteenths_a_quarter = 4;
// In steps. Sequencers are a tick or two out; a start further from its sixteenth than this is worth a word.
constexpr double unheard_shift = 0.05;
constexpr int finest_unit_power = 5;  // x/32

// The key with the greatest count; the first of equals.
template <class Key>
Key commonest(const std::vector<Key>& keys) {
    std::map<Key, int> counts;
    for (const Key& key : keys) ++counts[key];
    return *std::ranges::max_element(keys, {}, [&](const Key& key) { return counts[key]; });
}

// A file holds whole microseconds a quarter, so 90 comes back as 89.99995. Take the roundest tempo that would be stored
// so.
double tempo_of(int microseconds) {
    const double exact = smf::microseconds_a_minute / microseconds;
    for (const double scale : {1.0, 10.0, 100.0}) {
        const double round = std::round(exact * scale) / scale;
        if (std::abs(smf::microseconds_a_minute / round - microseconds) < 1) return round;
    }
    return std::round(exact * 1000) / 1000;
}

class Quantiser {
public:
    explicit Quantiser(const smf::File& file) : performance_(smf::perform(file)) {
        if (file.type == 2 && file.tracks.size() > 1) {
            warn("type 2 holds {} separate pieces; they are played one after another", file.tracks.size());
        }
        score_.steps_per_beat = sixteenths_a_quarter;
        choose_tempo();
        ticks_a_step_ = file.ticks_per_quarter > 0 ? 1.0 * file.ticks_per_quarter / sixteenths_a_quarter
                                                   : file.ticks_per_second * step_seconds(score_);
        check_song_size(static_cast<double>(performance_.end) / ticks_a_step_ * step_seconds(score_),
                        std::ssize(performance_.notes));
    }

    StoredScore score() {
        const std::vector<SongNote> notes = quantised_notes();
        const int end = std::max(step_at(performance_.end), notes.empty() ? 1 : notes.back().step + 1);
        std::vector<Instrument> instruments;
        for (const SongNote& note : notes) {
            if (!note.instrument.drums) instruments.push_back(note.instrument);
        }
        if (!notes.empty()) score_.instrument = instruments.empty() ? notes[0].instrument : commonest(instruments);
        score_.bars = cut_into_bars(notes, bar_lengths(end), end, score_.instrument);

        if (notes.empty()) warn("the file holds no notes");
        if (performance_.unreleased > 0)
            warn("{} never released; held to the end", counted(performance_.unreleased, "note"));
        if (performance_.bends) warn("pitch bends are dropped");
        if (performance_.pedal) warn("the sustain pedal is dropped");
        if (performance_.swells) warn("changes of volume are dropped");
        return {score_, {score_.tempo, std::nullopt, score_.instrument}, warnings_};
    }

private:
    template <typename... Args>
    void warn(fmt::format_string<Args...> format, Args&&... args) {
        warnings_.push_back(fmt::format(format, std::forward<Args>(args)...));
    }

    int step_at(std::int64_t tick) const {
        return static_cast<int>(std::lround(static_cast<double>(tick) / ticks_a_step_));
    }

    // A score has one tempo: the one in force at the first note.
    void choose_tempo() {
        const std::int64_t first_note = performance_.notes.empty() ? 0 : performance_.notes.front().start;
        double current = score_.tempo;
        int changes = 0;
        for (const smf::Event& event : performance_.tempos) {
            const double tempo = tempo_of(event.first);
            if (event.tick <= first_note) score_.tempo = tempo;
            if (event.tick > first_note && tempo != current) ++changes;
            current = tempo;
        }
        if (score_.tempo < min_tempo || score_.tempo > max_tempo) {
            throw Failure(fmt::format("its tempo of {:g} is outside {} to {}; change it in a MIDI editor", score_.tempo,
                                      min_tempo, max_tempo));
        }
        if (changes > 0) warn("{} dropped; the tempo stays {:g}", counted(changes, "tempo change"), score_.tempo);
    }

    std::vector<SongNote> quantised_notes() {
        std::vector<SongNote> notes;
        std::map<std::tuple<int, int, int>, std::size_t> struck;  // by step, channel and key
        int moved = 0;
        int merged = 0;
        int shortened = 0;
        for (const smf::PlayedNote& played : performance_.notes) {
            const int step = step_at(played.start);
            const double full_length = std::max(1, step_at(played.end) - step);
            const double length = std::min(full_length, max_note_length);
            moved += std::abs(static_cast<double>(played.start) / ticks_a_step_ - step) > unheard_shift ? 1 : 0;
            shortened += length < full_length ? 1 : 0;
            const auto [earlier, is_new] = struck.try_emplace({step, played.channel, played.pitch.midi}, notes.size());
            if (is_new) {
                notes.push_back({step, length, played.pitch, played.instrument, played.velocity});
            } else {
                notes[earlier->second].length = std::max(notes[earlier->second].length, length);
                ++merged;
            }
        }
        std::ranges::stable_sort(notes, {}, [](const SongNote& note) { return std::pair(note.step, note.pitch.midi); });
        if (moved > 0) warn("{} moved to the nearest sixteenth", counted(moved, "note"));
        if (merged > 0) warn("{} merged with one of the same pitch on the same sixteenth", counted(merged, "note"));
        if (shortened > 0) warn("{} cut to {} sixteenths", counted(shortened, "note"), max_note_length);
        return notes;
    }

    // Bars follow the file's time signatures. The score's metre is the one that most bars have.
    std::vector<int> bar_lengths(int end) {
        std::map<int, Metre> changes{{0, Metre{}}};
        std::set<std::string> unusable;
        for (const smf::Event& event : performance_.time_signatures) {
            const Metre metre{event.first, 1 << std::min(event.second, finest_unit_power)};
            if (event.second <= finest_unit_power && measure_length(metre, sixteenths_a_quarter) > 0) {
                changes[step_at(event.tick)] = metre;
            } else {
                unusable.insert(fmt::format("{}/{:g}", event.first, std::exp2(event.second)));
            }
        }
        for (const std::string& metre : unusable)
            warn("the metre {} is not a whole number of sixteenths; ignored", metre);

        std::vector<int> lengths;
        std::vector<std::pair<int, int>> metres;
        for (int start = 0; start < end; start += lengths.back()) {
            const auto next = changes.upper_bound(start);
            const Metre metre = std::prev(next)->second;
            const int length = measure_length(metre, sixteenths_a_quarter);
            lengths.push_back(next == changes.end() ? length : std::min(length, next->first - start));
            metres.emplace_back(metre.beats, metre.unit);
        }
        // Between equals the later wins, since the first bar may be an upbeat.
        std::ranges::reverse(metres);
        const auto [beats, unit] = commonest(metres);
        score_.metre = Metre{beats, unit};
        return lengths;
    }

    smf::Performance performance_;
    double ticks_a_step_ = 1;
    Score score_;
    std::vector<std::string> warnings_;
};

}  // namespace

StoredScore read_midi(std::string_view bytes) {
    return Quantiser(smf::parse(bytes)).score();
}

}  // namespace notebar
