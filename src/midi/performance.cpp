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
constexpr int all_notes_off = 123;
constexpr int halfway = 64;  // of a data byte: a pedal is down from here, and a bend is centred here

class Performer {
public:
    void play(const Event& event) {
        switch (event.kind) {
            case Kind::note_on:
            case Kind::note_off:
                press_or_release(event);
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
            default:
                break;
        }
    }

    Performance finish(std::int64_t end) {
        for (int channel = 0; channel < channels; ++channel) {
            const int unreleased = release_all(channel, end);
            if (channel != drum_channel) result_.unreleased += unreleased;
        }
        result_.end = end;
        return std::move(result_);
    }

private:
    // Of two notes held on one key, a note-off ends the earlier.
    void press_or_release(const Event& event) {
        std::deque<std::size_t>& held = held_[event.channel][event.first];
        if (event.kind == Kind::note_on && event.second > 0) {
            const bool drums = event.channel == drum_channel;
            held.push_back(result_.notes.size());
            result_.notes.push_back({event.tick, event.tick, event.channel, Pitch{event.first},
                                     Instrument{drums ? 0 : programs_[event.channel], drums}, event.second});
        } else if (!held.empty()) {
            result_.notes[held.front()].end = event.tick;
            held.pop_front();
        }
    }

    void control(const Event& event) {
        if (event.first == all_sound_off || event.first == all_notes_off) release_all(event.channel, event.tick);
        if (event.first == sustain_controller && event.second >= halfway) result_.pedal = true;
        if (event.first == volume_controller || event.first == expression_controller) {
            result_.swells = result_.swells || (!result_.notes.empty() && event.tick > result_.notes.front().start);
        }
    }

    // Many files never let go of their drums, which stay as short as they were struck.
    int release_all(int channel, std::int64_t tick) {
        int count = 0;
        for (const auto& [key, held] : held_[channel]) {
            for (const std::size_t note : held) {
                if (channel != drum_channel) result_.notes[note].end = tick;
                ++count;
            }
        }
        held_[channel].clear();
        return count;
    }

    Performance result_;
    std::array<int, channels> programs_{};
    std::array<std::map<int, std::deque<std::size_t>>, channels> held_;  // by key; indices of notes
};

}  // namespace

Performance perform(const File& file) {
    std::vector<Event> events;
    std::int64_t end = 0;
    for (const Track& track : file.tracks) {
        const std::int64_t start = file.type == 2 ? end : 0;
        for (Event event : track.events) {
            event.tick += start;
            events.push_back(event);
        }
        end = std::max(end, start + track.end);
    }
    std::stable_sort(events.begin(), events.end(), [](const Event& a, const Event& b) { return a.tick < b.tick; });
    Performer performer;
    for (const Event& event : events) performer.play(event);
    return performer.finish(end);
}

}  // namespace notebar::smf
