#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "midi/midi.h"
#include "midi/midi_file.h"
#include "score/measures.h"
#include "score/tempo_map.h"
#include "score/timeline.h"
#include "support/error.h"

namespace notebar {

namespace {

constexpr int usual_ticks_per_quarter = 480;
constexpr int release_velocity = 64;

void put_big_endian(std::string& out, std::size_t value, int size) {
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) out += static_cast<char>(value >> shift & 0xFFU);
}

void put_variable_length(std::string& out, std::int64_t value) {
    for (int shift = 21; shift > 0; shift -= 7) {
        if (value >> shift != 0) out += static_cast<char>((value >> shift & 0x7F) | 0x80);
    }
    out += static_cast<char>(value & 0x7F);
}

void put_event(std::string& out, const smf::Event& event) {
    const auto put = [&out](std::initializer_list<int> bytes) {
        for (const int byte : bytes) out += static_cast<char>(byte);
    };
    constexpr int clocks_a_click = 24;
    constexpr int thirty_seconds_a_quarter = 8;
    const int kind = static_cast<int>(event.kind);
    switch (event.kind) {
        case smf::Kind::tempo:
            put({smf::meta_status, kind, 3});
            put_big_endian(out, event.first, 3);
            break;
        case smf::Kind::time_signature:
            put({smf::meta_status, kind, 4, event.first, event.second, clocks_a_click, thirty_seconds_a_quarter});
            break;
        case smf::Kind::key_signature:
            put({smf::meta_status, kind, 2, event.first, event.second});
            break;
        case smf::Kind::end_of_track:
            put({smf::meta_status, kind, 0});
            break;
        case smf::Kind::program:
            put({kind + event.channel, event.first});
            break;
        default:
            put({kind + event.channel, event.first, event.second});
    }
}

// Events of one tick keep their order, so that a key is let go before it is struck again.
void put_track(std::string& out, std::vector<smf::Event> events, std::int64_t song_end, std::string_view name = {}) {
    std::stable_sort(events.begin(), events.end(), [](const auto& a, const auto& b) { return a.tick < b.tick; });
    events.push_back({.tick = std::max(song_end, events.back().tick), .kind = smf::Kind::end_of_track});
    std::string body;
    if (!name.empty()) {
        body = {0, static_cast<char>(smf::meta_status), static_cast<char>(smf::Kind::track_name)};
        put_variable_length(body, std::ssize(name));
        body += name;
    }
    std::int64_t now = 0;
    for (const smf::Event& event : events) {
        put_variable_length(body, event.tick - now);
        put_event(body, event);
        now = event.tick;
    }
    out += "MTrk";
    put_big_endian(out, body.size(), 4);
    out += body;
}

std::vector<smf::Event> conductor_events(const Score& score, int ticks_per_quarter) {
    std::vector<smf::Event> events;
    const std::int64_t ticks_per_step = ticks_per_quarter / score.steps_per_beat;
    const TempoMap tempos(score);
    for (const TempoMap::Stretch& stretch : tempos.stretches()) {
        events.push_back({.tick = std::llround(stretch.step) * ticks_per_step,
                          .kind = smf::Kind::tempo,
                          .first = static_cast<int>(std::lround(smf::microseconds_a_minute / stretch.tempo))});
    }
    std::optional<Key> key;
    std::int64_t step = 0;
    for (const Bar& bar : score.bars) {
        if (bar.key && std::exchange(key, bar.key) != bar.key)
            events.push_back(
                {step * ticks_per_step, smf::Kind::key_signature, 0, bar.key->sharps, bar.key->minor ? 1 : 0});
        step += bar.steps;
    }
    constexpr int quarter = 16;  // time signatures count down to sixty-fourth notes
    std::optional<Metre> current;
    std::int64_t position = 0;
    for (const Bar& bar : score.bars) {
        // A bar that ends inside a tuplet has no signature, and later ones would stand off the bar lines.
        if (bar.steps * quarter % score.steps_per_beat != 0) break;
        for (const Metre metre : measures_of_bar(bar.steps * quarter / score.steps_per_beat, quarter,
                                                 bar.metre ? bar.metre : score.metre)) {
            if (metre != current) {
                events.push_back({.tick = position * ticks_per_quarter / quarter,
                                  .kind = smf::Kind::time_signature,
                                  .first = metre.beats,
                                  .second = std::countr_zero(static_cast<unsigned>(metre.unit))});
            }
            current = metre;
            position += measure_length(metre, quarter);
        }
    }
    return events;
}

// Takes notes in the order in which they start.
class Channel {
public:
    // How well a note would go here, best first.
    enum class Fit { same_part, unused, same_instrument, silent, cuts_a_note, none };

    Fit fit(const SongNote& note, std::int64_t start) const {
        if (events_.empty()) return Fit::unused;
        if (note.instrument != instrument_) return start >= silent_from_ ? Fit::silent : Fit::none;
        if (is_held(note.pitch, start)) return Fit::cuts_a_note;
        return note.part == first_.part ? Fit::same_part : Fit::same_instrument;
    }

    void add(int number, const SongNote& note, std::int64_t start, std::int64_t end) {
        if (events_.empty()) first_ = note;
        if (events_.empty() || note.instrument != instrument_) {
            events_.push_back({start, smf::Kind::program, number, note.instrument.program});
            instrument_ = note.instrument;
        }
        if (is_held(note.pitch, start)) {
            std::int64_t& release = events_[releases_[note.pitch.midi]].tick;
            end = std::max(end, release);
            release = start;
        }
        events_.push_back({start, smf::Kind::note_on, number, note.pitch.midi, note.velocity});
        releases_[note.pitch.midi] = events_.size();
        events_.push_back({end, smf::Kind::note_off, number, note.pitch.midi, release_velocity});
        silent_from_ = std::max(silent_from_, end);
    }

    const std::vector<smf::Event>& events() const { return events_; }
    // It decides the channel's track.
    const SongNote& first() const { return first_; }

private:
    bool is_held(Pitch pitch, std::int64_t tick) const {
        return releases_[pitch.midi] != 0 && events_[releases_[pitch.midi]].tick > tick;
    }

    std::vector<smf::Event> events_;
    std::array<std::size_t, smf::keys> releases_{};  // where each key's last note-off is in events_
    SongNote first_;
    Instrument instrument_;
    std::int64_t silent_from_ = 0;
};

using Channels = std::array<Channel, smf::channels>;

// A key cannot sound twice on one channel, so a note that overlaps its own pitch takes a second channel.
int choose_channel(const Channels& channels, const SongNote& note, std::int64_t start) {
    if (note.instrument.drums) return smf::drum_channel;
    int best = 0;
    for (int number = 1; number < smf::channels; ++number) {
        if (number != smf::drum_channel && channels[number].fit(note, start) < channels[best].fit(note, start)) {
            best = number;
        }
    }
    if (channels[best].fit(note, start) == Channel::Fit::none) {
        throw Failure(
            fmt::format("more than {} instruments sound at step {} of the song, which MIDI cannot hold; use "
                        "fewer, or write .wav",
                        smf::channels - 1, note.step + 1));
    }
    return best;
}

}  // namespace

std::string write_midi(const Score& score) {
    const int ticks_per_step = (usual_ticks_per_quarter + score.steps_per_beat - 1) / score.steps_per_beat;
    const int ticks_per_quarter = ticks_per_step * score.steps_per_beat;

    Channels channels;
    for (const SongNote& note : song_notes(score)) {
        const std::int64_t start = std::int64_t{note.step} * ticks_per_step;
        const std::int64_t end = start + std::max(1L, std::lround(note.length * ticks_per_step));
        const int number = choose_channel(channels, note, start);
        channels[number].add(number, note, start, end);
    }

    std::string out = "MThd";
    put_big_endian(out, 6, 4);  // the header's size
    put_big_endian(out, 1, 2);  // type 1
    std::map<std::tuple<std::ptrdiff_t, std::string, Instrument>, std::vector<smf::Event>> tracks;
    for (const Channel& channel : channels) {
        const SongNote& first = channel.first();
        if (channel.events().empty()) continue;
        const auto place = std::ranges::find(score.parts, first.part) - score.parts.begin();
        std::ranges::copy(channel.events(), std::back_inserter(tracks[{place, first.part, first.instrument}]));
    }
    put_big_endian(out, 1 + tracks.size(), 2);
    put_big_endian(out, ticks_per_quarter, 2);
    const std::int64_t song_end = std::int64_t{song_steps(score)} * ticks_per_step;
    put_track(out, conductor_events(score, ticks_per_quarter), song_end);
    for (const auto& [part, events] : tracks) put_track(out, events, song_end, std::get<std::string>(part));
    return out;
}

}  // namespace notebar
