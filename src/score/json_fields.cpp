#include "score/json_fields.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "score/limits.h"
#include "score/names.h"

namespace notebar {

Pitch read_pitch(const JsonValue& value) {
    if (const auto pitch = parse_pitch(value.text)) return *pitch;
    if (const auto drum = parse_drum(value.text)) return *drum;
    value.reject(R"(a pitch from C-1 to G9 such as "C4", "F#4" or "Bb3", or a drum such as "snare")");
}

Instrument read_instrument(const JsonValue& value) {
    const std::string& name = value.as_text(R"(an instrument's name such as "piano")");
    if (const auto instrument = parse_instrument(name)) return *instrument;
    throw Failure(value.place() + ": " + unknown_instrument_message(name));
}

SongSettings read_song_settings(const JsonValue& object) {
    SongSettings song;
    if (const auto* value = object.find("tempo")) song.tempo = value->as_number(min_tempo, max_tempo);
    if (const auto* value = object.find("steps_per_beat"))
        song.steps_per_beat = value->as_integer(1, max_steps_per_beat);
    if (const auto* value = object.find("instrument")) song.instrument = read_instrument(*value);
    return song;
}

int read_quarter_turn(const JsonValue& value) {
    const double degrees = value.numeric().value_or(-1);
    if (degrees != 0 && degrees != 90 && degrees != 180 && degrees != 270) value.reject("0, 90, 180 or 270");
    return static_cast<int>(degrees);
}

Corners read_corners(const JsonValue& value) {
    std::vector<double> numbers;
    for (const JsonValue& entry : value.children) {
        if (entry.kind == JsonValue::Kind::list && entry.children.size() != 2)
            entry.reject("a point such as [212, 140]");
        const auto parts = entry.kind == JsonValue::Kind::list ? std::span(entry.children) : std::span(&entry, 1);
        for (const JsonValue& part : parts)
            numbers.push_back(part.as_number(-max_photo_coordinate, max_photo_coordinate));
    }
    Corners corners;
    if (value.kind != JsonValue::Kind::list || numbers.size() != 2 * corners.size()) {
        value.reject("four points [x, y], clockwise from the top left");
    }
    for (size_t i = 0; i < corners.size(); ++i) corners[i] = {numbers[2 * i], numbers[2 * i + 1]};
    return corners;
}

std::string corners_json(const Corners& corners) {
    std::vector<std::string> points;
    for (const PhotoPoint& p : corners) points.push_back(fmt::format("[{}, {}]", json_number(p.x), json_number(p.y)));
    return fmt::format("[{}]", fmt::join(points, ", "));
}

}  // namespace notebar
