#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The syntax of a Standard MIDI File (MIDI Manufacturers Association, RP-001). It is parsed here because Debian's
// libsmf aborts the process on a cut-off file.
namespace notebar::smf {

constexpr int channels = 16;
constexpr int drum_channel = 9;  // "channel 10", as people count
constexpr int keys = 128;
constexpr double microseconds_a_minute = 60e6;

// A channel message is named by the high half of its status byte, a meta event by its type.
enum class Kind : std::uint8_t {
    note_off = 0x80,
    note_on = 0x90,
    key_pressure = 0xA0,
    control = 0xB0,
    program = 0xC0,
    channel_pressure = 0xD0,
    pitch_bend = 0xE0,
    track_name = 0x03,
    end_of_track = 0x2F,
    tempo = 0x51,
    time_signature = 0x58,
    key_signature = 0x59,
};
constexpr std::uint8_t meta_status = 0xFF;

struct Event {
    std::int64_t tick = 0;
    Kind kind = Kind::note_on;
    int channel = 0;
    int first = 0;   // key, controller, program, microseconds a quarter, beats, or sharps
    int second = 0;  // velocity, value, the power of two of the beat's unit, or 1 for minor
};

struct Track {
    std::vector<Event> events;
    std::int64_t end = 0;
    std::string name;         // in UTF-8
    int overfull_values = 0;  // of controllers, which count as 127
};

struct File {
    int type = 0;
    int ticks_per_quarter = 0;    // 0 when time is counted in seconds
    double ticks_per_second = 0;  // 0 when time is counted in quarter notes
    std::vector<Track> tracks;
};

// Skips unknown chunks and events. Throws Failure, naming the byte, when the file is damaged.
File parse(std::string_view bytes);

}  // namespace notebar::smf
