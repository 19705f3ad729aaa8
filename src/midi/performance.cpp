#include "midi/performance.h"

#include <algorithm>
#include <array>
#include <deque>
#include <map>

namespace notebar::smf {

namespace {

constexpr int volume_controller = 7;
constexpr int expression_controller = 11;
constexpr int sustain_controller = 64;
constexpr int all_sound_off = 120;
constexpr int reset_controllers = 121;
constexpr int all_notes_off = 123;
constexpr int halfway = 64;  // of a data byte: a pedal is down from here, and a bend is centred here

class Performer {
public:
    void play(const Event& event, int track) {
        switch (event.kind) {
            case Kind::note_on:
            case Kind::note_off:
                press_or_release(event, track);
                break;
            case Kind::program:
                programs_[event.channel] = event.first;
                break;
            case Kind::control:
                control(event);
                break;
            case Kind::pitch_bend:
                result_.bends = result_.bends || event.second != halfway;
                break;
            case Kind::tempo:
                result_.tempos.push_back(event);
                break;
            case Kind::time_signature:
                result_.time_signatures.push_back(event);
                break;
            case Kind::key_signature:
                result_.key_signatures.push_back(event);
                break;
            default:
                break;
        }
    }

    Performance finish(std::int64_t end) {
        for (int channel = 0; channel < channels; ++channel) {
            const int unreleased = release_all(channel, end);
            if (channel != drum_channel) result_.unreleased += unreleased;
            damp_all(channel, end);
        }
        result_.end = end;
        return std::move(result_);
    }

private:
    // Of two notes held on one key, a note-off ends its own track's, and then the earlier.
    void press_or_release(const Event& event, int track) {
        std::deque<std::size_t>& held = held_[event.channel][event.first];
        if (event.kind == Kind::note_on && event.second > 0) {
            const bool drums = event.channel == drum_channel;
            damp(event.channel, event.first, event.tick);
            held.push_back(result_.notes.size());
            result_.notes.push_back({event.tick, event.tick, event.tick, track, event.channel, Pitch{event.first},
                                     Instrument{drums ? 0 : programs_[event.channel], drums}, event.second});
        } else if (!held.empty()) {
            constexpr std::ptrdiff_t most_searched = 16;
            const auto last = held.begin() + std::min(most_searched, std::ssize(held));
            const auto own =
                std::find_if(held.begin(), last, [&](std::size_t note) { return result_.notes[note].track == track; });
            const auto ended = own == last ? held.begin() : own;
            release(*ended, event.tick);
            held.erase(ended);
        }
    }

    void release(std::size_t index, std::int64_t tick) {
        PlayedNote& note = result_.notes[index];
        note.end = note.damped = tick;
        if (!pedals_[note.channel] || note.instrument.drums) return;
        damp(note.channel, note.pitch.midi, tick);
        ringing_[note.channel][note.pitch.midi] = index;
    }

    void damp(int channel, int key, std::int64_t tick) {
        if (auto ringing = ringing_[channel].extract(key)) result_.notes[ringing.mapped()].damped = tick;
    }

    void damp_all(int channel, std::int64_t tick) {
        while (!ringing_[channel].empty()) damp(channel, ringing_[channel].begin()->first, tick);
    }

    void control(const Event& event) {
        if (event.first == all_sound_off || event.first == all_notes_off) release_all(event.channel, event.tick);
        if (event.first == sustain_controller) pedals_[event.channel] = event.second >= halfway;
        if (event.first == reset_controllers) pedals_[event.channel] = false;
        if (!pedals_[event.channel] || event.first == all_sound_off) damp_all(event.channel, event.tick);
        if (event.first == volume_controller || event.first == expression_controller) {
            result_.swells = result_.swells || (!result_.notes.empty() && event.tick > result_.notes.front().start);
        }
    }

    // Many files never let go of their drums, which stay as short as they were struck.
    int release_all(int channel, std::int64_t tick) {
        int count = 0;
        for (const auto& [key, held] : held_[channel]) {
            for (const std::size_t note : held) {
                if (channel != drum_channel) release(note, tick);
                ++count;
            }
        }
        held_[channel].clear();
        return count;
    }

    Performance result_;
    std::array<int, channels> programs_{};
    std::array<std::map<int, std::deque<std::size_t>>, channels> held_;  // by key; indices of notes
    std::array<std::map<int, std::size_t>, channels> ringing_;           // the same, held by the pedal alone
    std::array<bool, channels> pedals_{};
};

}  // namespace

Performance perform(const File& file) {
    std::vector<std::pair<Event, int>> events;  // each with its track
    std::int64_t end = 0;
    for (const Track& track : file.tracks) {
        const std::int64_t start = file.type == 2 ? end : 0;
        for (Event event : track.events) {
            event.tick += start;
            events.emplace_back(event, &track - file.tracks.data());
        }
        end = std::max(end, start + track.end);
    }
    std::stable_sort(events.begin(), events.end(),
                     [](const auto& a, const auto& b) { return a.first.tick < b.first.tick; });
    Performer performer;
    for (const auto& [event, track] : events) performer.play(event, track);
    return performer.finish(end);
}

}  // namespace notebar::smf
