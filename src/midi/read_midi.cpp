#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "midi/beat_grid.h"
#include "midi/conductor.h"
#include "midi/midi.h"
#include "midi/tracks.h"
#include "midi/written_lengths.h"
#include "score/limits.h"
#include "score/timeline.h"
#include "support/commonest.h"
#include "support/text.h"

namespace notebar {
namespace {

using smf::parts_a_quarter;

// In parts of a quarter. A start that moves further is worth a word, and a length that differs by less is as written.
constexpr double unheard_shift = 0.6;
// A key that is down for less than this is a trigger, with no length of its own.
constexpr double shortest_press = 3;
constexpr int sixteenth = parts_a_quarter / 4;

class Quantiser {
public:
    Quantiser(const smf::File& file, std::span<const std::string> wanted)
        : file_(file), performance_(smf::perform(file)), tracks_(smf::note_tracks(file, performance_)) {
        if (!wanted.empty()) tracks_ = smf::chosen_tracks(tracks_, wanted);
        score_.tempo = smf::starting_tempo(performance_);
        ticks_a_quarter_ =
            file.ticks_per_quarter > 0 ? file.ticks_per_quarter : file.ticks_per_second * 60 / score_.tempo;
        // Before anything is counted in whole numbers; the song's true length is known only at the end.
        const double fastest = performance_.tempos.size() > 1 ? max_tempo : score_.tempo;
        check_song_size(quarters(performance_.end) * 60 / fastest, std::ssize(performance_.notes));
        std::vector<std::string> told_by_the_conductor;
        metres_ = smf::metre_changes(performance_, ticks_a_quarter_ / 4, sixteenth, told_by_the_conductor);
    }

    StoredScore score() {
        if (file_.type == 2 && file_.tracks.size() > 1)
            warn("type 2 holds {} separate pieces; they are played one after another", file_.tracks.size());
        std::vector<SongNote> notes = quantised_notes();
        const int end = last_step(notes);
        std::vector<Instrument> instruments;
        for (const SongNote& note : notes) {
            if (!note.instrument.drums) instruments.push_back(note.instrument);
        }
        if (!notes.empty()) score_.instrument = instruments.empty() ? notes[0].instrument : commonest(instruments);
        smf::Conductor conductor(performance_, ticks_a_quarter_ / score_.steps_per_beat, score_, warnings_);
        score_.bars = cut_into_bars(notes, conductor.measure_out(end), end, score_.instrument);
        conductor.mark_metres_and_keys();
        // Where time is counted in seconds, a tempo moves no note.
        if (file_.ticks_per_quarter > 0) conductor.mark_tempos();
        check_song_size(song_seconds(score_), 0);

        int overfull = 0;
        for (const smf::Track& track : file_.tracks) overfull += track.overfull_values;
        if (notes.empty()) warn("the file holds no notes");
        if (overfull > 0) warn("{} over 127 taken as 127", counted(overfull, "controller value"));
        if (performance_.unreleased > 0)
            warn("{} never released; held to the end", counted(performance_.unreleased, "note"));
        if (performance_.bends) warn("pitch bends are dropped");
        if (performance_.swells) warn("changes of volume are dropped");
        return {score_, {score_.tempo, std::nullopt, score_.instrument}, warnings_};
    }

private:
    template <typename... Args>
    void warn(fmt::format_string<Args...> format, Args&&... args) {
        warnings_.push_back(fmt::format(format, std::forward<Args>(args)...));
    }

    double quarters(std::int64_t ticks) const { return static_cast<double>(ticks) / ticks_a_quarter_; }
    double parts(std::int64_t ticks) const { return quarters(ticks) * parts_a_quarter; }

    std::vector<double> starts_of(std::span<const smf::PlayedNote> notes) const {
        std::vector<double> starts(notes.size());
        std::ranges::transform(notes, starts.begin(),
                               [&](const smf::PlayedNote& note) { return quarters(note.start); });
        return starts;
    }

    // Adds the notes of one channel or several, with parts of a quarter for steps.
    void add_line(std::span<const smf::PlayedNote> line, const std::string& part, double unevenness,
                  std::vector<SongNote>& notes) {
        if (line.empty()) return;
        const bool drums = line.front().instrument.drums;
        const std::vector<int> starts = smf::snapped_starts(starts_of(line), unevenness);
        const auto lasting = [&](double time) {
            return time < (drums ? sixteenth : shortest_press) ? sixteenth : time;
        };
        std::vector<smf::HeldNote> held(line.size());
        for (std::size_t i = 0; i < line.size(); ++i)
            held[i] = {starts[i], lasting(parts(line[i].end - line[i].start)), line[i].pitch};
        const std::vector<int> written = smf::written_lengths(held, metres_, drums);
        std::map<std::tuple<int, int, int>, std::size_t> struck;  // by start, channel and key
        for (std::size_t i = 0; i < line.size(); ++i) {
            const smf::PlayedNote& played = line[i];
            moved_ += std::abs(parts(played.start) - starts[i]) > unheard_shift ? 1 : 0;
            const double length = lasting(parts(played.damped - played.start));
            const auto [earlier, is_new] =
                struck.try_emplace({starts[i], played.channel, played.pitch.midi}, notes.size());
            if (is_new) notes.push_back({starts[i], 0, played.pitch, played.instrument, played.velocity, 0, part});
            SongNote& note = notes[earlier->second];
            note.length = std::max(note.length, length);
            note.written = std::max<double>(note.written.value_or(0), written[i]);
            merged_ += is_new ? 0 : 1;
        }
    }

    // On the coarsest steps that hold them all, sixteenths at most.
    std::vector<SongNote> quantised_notes() {
        const double unevenness = smf::unevenness(starts_of(performance_.notes));
        std::vector<SongNote> notes;
        for (smf::NoteTrack& track : tracks_) {
            const auto drums =
                std::stable_partition(track.notes.begin(), track.notes.end(),
                                      [](const smf::PlayedNote& note) { return !note.instrument.drums; });
            add_line({track.notes.begin(), drums}, track.name, unevenness, notes);
            add_line({drums, track.notes.end()}, track.name, unevenness, notes);
            if (!track.name.empty()) score_.parts.push_back(track.name);
        }
        int stride = sixteenth;
        for (const SongNote& note : notes) stride = std::gcd(stride, note.step);
        score_.steps_per_beat = parts_a_quarter / stride;
        int shortened = 0;
        for (SongNote& note : notes) {
            const bool as_written = std::abs(note.length - note.written_length()) <= unheard_shift;
            const double written = std::min(note.written_length() / stride, max_note_length);
            shortened += note.length / stride > max_note_length ? 1 : 0;
            note.step /= stride;
            note.length =
                as_written ? written : std::min(std::round(note.length / stride * 100) / 100, max_note_length);
            note.written = note.length == written ? std::nullopt : std::optional(written);
        }
        std::ranges::stable_sort(notes, {}, [](const SongNote& note) { return std::pair(note.step, note.pitch.midi); });
        if (moved_ > 0) warn("{} moved to the nearest step", counted(moved_, "note"));
        if (merged_ > 0) warn("{} merged with one of the same pitch on the same step", counted(merged_, "note"));
        if (shortened > 0) warn("{} cut to {} steps", counted(shortened, "note"), max_note_length);
        return notes;
    }

    // A last key that comes up a little late starts no new bar, but rests at the end do.
    int last_step(const std::vector<SongNote>& notes) const {
        double end = 1;
        for (const SongNote& note : notes) end = std::max(end, note.step + note.written_length());
        const double stated = quarters(performance_.end) * score_.steps_per_beat;
        return static_cast<int>(stated > end + score_.steps_per_beat / 2.0 ? std::round(stated) : std::ceil(end));
    }

    const smf::File& file_;
    smf::Performance performance_;
    std::vector<smf::NoteTrack> tracks_;
    double ticks_a_quarter_ = 1;
    smf::Metres metres_;
    int moved_ = 0;
    int merged_ = 0;
    Score score_;
    std::vector<std::string> warnings_;
};

}  // namespace

StoredScore read_midi(std::string_view bytes, std::span<const std::string> tracks) {
    const smf::File file = smf::parse(bytes);
    return Quantiser(file, tracks).score();
}

}  // namespace notebar
