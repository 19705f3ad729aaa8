#include "midi/midi_file.h"

#include <fmt/format.h>

#include "midi/midi.h"
#include "support/error.h"
#include "support/text.h"

namespace notebar {

namespace {

bool is_riff_midi(std::string_view bytes) {
    return bytes.size() >= 12 && bytes.starts_with("RIFF") && bytes.substr(8, 4) == "RMID";
}

}  // namespace

bool looks_like_midi(std::string_view head) {
    return head.starts_with("MThd") || is_riff_midi(head);
}

namespace smf {

namespace {

constexpr int status_bit = 0x80;
constexpr int system_exclusive = 0xF0;
constexpr int escape = 0xF7;

// Reads a stretch of the file and never goes past its end.
class Cursor {
public:
    Cursor(std::string_view bytes, std::size_t offset) : bytes_(bytes), offset_(offset) {}

    bool done() const { return bytes_.empty(); }
    bool next_is(std::string_view text) const { return bytes_.starts_with(text); }

    [[noreturn]] void fail(std::string_view cause) const {
        throw Failure(fmt::format("the MIDI file is damaged: {} at byte {}; copy or export it again", cause, offset_));
    }

    std::string_view take(std::size_t count) {
        if (count > bytes_.size()) fail("the data is cut off");
        const std::string_view taken = bytes_.substr(0, count);
        bytes_.remove_prefix(count);
        offset_ += count;
        return taken;
    }

    Cursor part(std::size_t count) {
        const std::size_t start = offset_;
        return {take(count), start};
    }

    std::uint32_t big_endian(std::size_t size) {
        std::uint32_t value = 0;
        for (const char part : take(size)) value = value << 8U | static_cast<std::uint8_t>(part);
        return value;
    }

    int byte() { return static_cast<int>(big_endian(1)); }

    int data_byte() {
        const int value = byte();
        if (value >= status_bit) fail("a message is incomplete");
        return value;
    }

    std::uint32_t variable_length() {
        std::uint32_t value = 0;
        for (int count = 0; count < 4; ++count) {
            const int part = byte();
            value = value << 7U | static_cast<std::uint32_t>(part % status_bit);
            if (part < status_bit) return value;
        }
        fail("a number is too long");
    }

private:
    std::string_view bytes_;
    std::size_t offset_;
};

// The standard names no encoding. What is not UTF-8 is mostly Latin-1.
std::string name_in(std::string_view bytes) {
    constexpr std::size_t longest = 80;
    bytes = trimmed(bytes.substr(0, bytes.find('\0')));
    const bool is_utf8 = valid_utf8(bytes) == bytes;
    std::string name;
    for (const unsigned char byte : bytes) {
        const bool continues = is_utf8 && (byte & 0xC0U) == 0x80;
        if (name.size() >= longest && !continues) break;
        if (!is_utf8 && byte >= 0x80) name += static_cast<char>(0xC0U | byte >> 6U);
        name += static_cast<char>(is_utf8 || byte < 0x80 ? byte : byte & 0xBFU);
    }
    return name;
}

// Returns false at the end of the track.
bool parse_meta_event(Cursor& in, Track& track) {
    const int type = in.byte();
    const std::size_t size = in.variable_length();
    Cursor data = in.part(size);
    if (type == static_cast<int>(Kind::tempo)) {
        const int microseconds = static_cast<int>(data.big_endian(3));
        if (microseconds == 0) data.fail("a tempo is zero");
        track.events.push_back({.tick = track.end, .kind = Kind::tempo, .first = microseconds});
    } else if (type == static_cast<int>(Kind::time_signature)) {
        track.events.push_back(
            {.tick = track.end, .kind = Kind::time_signature, .first = data.byte(), .second = data.byte()});
    } else if (type == static_cast<int>(Kind::key_signature) && size >= 2) {
        const int sharps = (data.byte() + 128) % 256 - 128;
        track.events.push_back(
            {.tick = track.end, .kind = Kind::key_signature, .first = sharps, .second = data.byte()});
    } else if (type == static_cast<int>(Kind::track_name) && track.name.empty()) {
        track.name = name_in(data.take(size));
    }
    return type != static_cast<int>(Kind::end_of_track);
}

void skip_system_message(Cursor& in, int status) {
    constexpr int time_code = 0xF1;
    constexpr int song_position = 0xF2;
    constexpr int song_select = 0xF3;
    if (status == system_exclusive || status == escape) in.take(in.variable_length());
    if (status == time_code || status == song_select) in.take(1);
    if (status == song_position) in.take(2);
}

Track parse_track(Cursor in) {
    Track track;
    // The standard cancels running status at a meta event, but files rely on players that do not.
    int running_status = 0;
    while (!in.done()) {
        track.end += in.variable_length();
        const int lead = in.byte();
        if (lead == meta_status) {
            if (!parse_meta_event(in, track)) break;
        } else if (lead >= system_exclusive) {
            skip_system_message(in, lead);
        } else {
            if (lead >= status_bit) running_status = lead;
            if (running_status == 0) in.fail("a message has no status");
            Event event{.tick = track.end,
                        .kind = static_cast<Kind>(running_status - running_status % channels),
                        .channel = running_status % channels,
                        .first = lead >= status_bit ? in.data_byte() : lead};
            if (event.kind == Kind::control) {
                // Some programs write 128 for "full", and players put up with it.
                const int value = in.byte();
                track.overfull_values += value >= status_bit ? 1 : 0;
                event.second = std::min(value, status_bit - 1);
            } else if (event.kind != Kind::program && event.kind != Kind::channel_pressure) {
                event.second = in.data_byte();
            }
            track.events.push_back(event);
        }
    }
    return track;
}

void parse_division(Cursor& header, File& file) {
    const int high = header.byte();
    const int low = header.byte();
    if (high < status_bit) {
        file.ticks_per_quarter = high * 256 + low;
    } else {
        constexpr int drop_frame = 29;
        const int frames = 256 - high;
        file.ticks_per_second = (frames == drop_frame ? 29.97 : frames) * low;
    }
    if (file.ticks_per_quarter == 0 && file.ticks_per_second == 0) header.fail("the unit of time is zero");
}

}  // namespace

File parse(std::string_view bytes) {
    const std::size_t start = is_riff_midi(bytes) ? bytes.find("MThd") : 0;
    if (start == std::string_view::npos || !bytes.substr(start).starts_with("MThd")) {
        throw Failure("not a Standard MIDI File: it has no MThd header; export it again as .mid");
    }
    Cursor in(bytes.substr(start), start);
    in.take(4);
    Cursor header = in.part(in.big_endian(4));
    File file{.type = static_cast<int>(header.big_endian(2))};
    if (file.type > 2) header.fail(fmt::format("there is no type {}", file.type));
    const std::size_t track_count = header.big_endian(2);
    if (track_count == 0) header.fail("it has no tracks");
    parse_division(header, file);

    while (file.tracks.size() < track_count) {
        if (in.done()) in.fail(fmt::format("track {} of {} is missing", file.tracks.size() + 1, track_count));
        const bool is_track = in.take(4) == "MTrk";
        const Cursor chunk = in.part(in.big_endian(4));
        if (is_track) file.tracks.push_back(parse_track(chunk));
    }
    // Some writers count their tracks short, and those notes would be lost unseen. Other bytes at the end are padding.
    while (in.next_is("MTrk")) {
        in.take(4);
        file.tracks.push_back(parse_track(in.part(in.big_endian(4))));
    }
    return file;
}

}  // namespace smf

}  // namespace notebar
