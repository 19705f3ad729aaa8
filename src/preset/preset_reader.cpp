#include <fmt/format.h>
#include <fmt/ranges.h>

#include "preset/preset.h"
#include "preset/scales.h"
#include "score/json_fields.h"
#include "score/limits.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar {
namespace {

void allow_only(const JsonValue& object, std::initializer_list<std::string_view> keys) {
    if (const auto unknown = object.unknown_keys(keys); !unknown.empty()) throw Failure(unknown.front());
}

bool is_auto(const JsonValue& json) {
    return name_key(json.text) == "auto";
}

std::optional<int> read_side(const JsonValue& json) {
    if (is_auto(json)) return std::nullopt;
    if (!json.numeric()) json.reject(fmt::format(R"("auto" or a number from 1 to {})", max_grid_side));
    return json.as_integer(1, max_grid_side);
}

GridSettings read_grid_settings(const JsonValue& json) {
    allow_only(json, {"layout", "steps", "rows", "corners", "rotate", "mirror", "marks", "bar_steps"});
    GridSettings grid;
    if (const auto* value = json.find("layout"); value && !is_auto(*value))
        grid.layout = static_cast<Layout>(value->as_choice(layout_names));
    if (const auto* value = json.find("steps")) grid.steps = read_side(*value);
    if (const auto* value = json.find("rows")) grid.rows = read_side(*value);
    if (const auto* value = json.find("corners"); value && !is_auto(*value)) {
        grid.corners = read_corners(*value);
        if (!go_clockwise(*grid.corners)) value->reject("four points that go clockwise round the grid");
    }
    if (const auto* value = json.find("rotate")) grid.rotate = read_quarter_turn(*value);
    if (const auto* value = json.find("mirror")) grid.mirror = value->as_boolean();
    if (const auto* value = json.find("marks")) grid.marks = static_cast<Marks>(value->as_choice(marks_names));
    if (const auto* value = json.find("bar_steps")) grid.bar_steps = read_side(*value);
    return grid;
}

std::vector<int> read_scale(const JsonValue& json) {
    if (json.kind != JsonValue::Kind::list) {
        constexpr std::array<std::string_view, 3> other_names{"pentatonic", "pentatonic-major", "pentatonic-minor"};
        JsonValue named = json;
        if (const auto other = find_name(json.text, other_names)) {
            named.text = *other == 2 ? "minor-pentatonic" : "major-pentatonic";
        }
        return scale_semitones(named.as_choice(scale_names));
    }
    std::vector<int> semitones;
    for (const JsonValue& entry : json.children) {
        const int above = entry.as_integer(0, 11);
        if (semitones.empty() && above != 0) entry.reject("0, the scale's first note");
        if (!semitones.empty() && above <= semitones.back()) entry.reject("more semitones than the entry before");
        semitones.push_back(above);
    }
    if (semitones.empty()) json.reject("semitones that rise from 0, as in [0, 2, 4, 7, 9]");
    return semitones;
}

Scale read_scale_rows(const JsonValue& json) {
    allow_only(json, {"lowest", "scale"});
    Scale scale;
    if (const auto* value = json.find("lowest")) scale.lowest = read_pitch(*value);
    if (const auto* value = json.find("scale")) scale.semitones = read_scale(*value);
    return scale;
}

NamedRows read_named_rows(const JsonValue& json) {
    if (json.kind == JsonValue::Kind::text && !json.text.empty()) {
        try {
            return parse_notes_flag(json.text);
        } catch (const UsageError&) {
            json.reject(R"(names of notes such as "C D E G A", a list of them, or {"lowest": "C4", "scale": "major"})");
        }
    }
    if (json.children.empty() || json.children.size() > max_bar_rows) {
        json.reject(fmt::format(R"(a list of 1 to {} pitches, or {{"lowest": "C4", "scale": "major"}})", max_bar_rows));
    }
    std::vector<std::string_view> texts;
    for (const JsonValue& entry : json.children) texts.push_back(entry.text);
    std::vector<NoteName> names;
    for (const std::optional<NoteName>& name : parse_note_names(texts))
        names.push_back(name ? *name : NoteName{read_pitch(json.children[names.size()]).midi, -1});
    if (const auto rows = in_octaves(names)) return *rows;
    json.reject("pitches from C-1 to G9");
}

NoteRule read_rule(const JsonValue& json) {
    constexpr int four_octaves = 48;
    allow_only(json, {"instrument", "semitones", "length", "velocity", "ignore"});
    NoteRule rule;
    if (const auto* value = json.find("instrument")) rule.instrument = read_instrument(*value);
    if (const auto* value = json.find("semitones")) rule.semitones = value->as_integer(-four_octaves, four_octaves);
    if (const auto* value = json.find("length")) rule.length = value->as_number(min_note_length, max_note_length);
    if (const auto* value = json.find("velocity")) rule.velocity = value->as_integer(1, max_velocity);
    if (const auto* value = json.find("ignore")) rule.ignore = value->as_boolean();
    return rule;
}

template <class Key>
std::map<Key, NoteRule> read_rules(const JsonValue& json, std::optional<Key> (*parse_key)(std::string_view),
                                   std::span<const std::string_view> names) {
    std::map<Key, NoteRule> rules;
    for (const JsonValue& member : json.as_object()) {
        const std::optional<Key> key = parse_key(member.key);
        if (!key) {
            throw Failure(fmt::format("{} is an unknown key; did you mean \"{}\"? There are {}", member.place(),
                                      nearest_name(member.key, names), fmt::join(names, ", ")));
        }
        if (!rules.emplace(*key, read_rule(member)).second) throw Failure(member.place() + " is given twice; keep one");
    }
    return rules;
}

AudioSettings read_audio_settings(const JsonValue& json) {
    allow_only(json, {"sample_rate", "channels", "gain_db", "limiter", "release", "fades"});
    AudioSettings audio;
    if (const auto* value = json.find("sample_rate"))
        audio.sample_rate = value->as_integer(min_sample_rate, max_sample_rate);
    if (const auto* value = json.find("channels")) audio.channels = value->as_integer(1, 2);
    if (const auto* value = json.find("gain_db")) audio.gain_db = value->as_number(-max_gain_db, max_gain_db);
    if (const auto* value = json.find("limiter")) audio.limiter = value->as_boolean();
    if (const auto* value = json.find("release")) audio.release = value->as_number(0, max_release_seconds);
    if (const auto* value = json.find("fades")) audio.fades = value->as_boolean();
    return audio;
}

Preset read_preset(const JsonValue& json) {
    if (json.find("bars")) throw Failure("this is a score, not a preset; give it as an input");
    allow_only(json, {"description", "grid", "pitches", "follow_labels", "names", "tempo", "steps_per_beat",
                      "instrument", "colors", "shapes", "audio"});
    // Not in braces: GCC 12 destroys the earlier members twice when a later initializer throws.
    Preset preset;
    preset.song = read_song_settings(json);
    if (const auto* value = json.find("description")) preset.description = value->as_text();
    if (const auto* value = json.find("grid")) preset.grid = read_grid_settings(*value);
    if (const auto* value = json.find("pitches"); value && value->kind == JsonValue::Kind::object) {
        preset.notes.pitches = read_scale_rows(*value);
    } else if (value) {
        const NamedRows rows = read_named_rows(*value);
        preset.notes.pitches = rows.pitches;
        if (rows.drums && !preset.song.instrument) preset.song.instrument = Instrument{.drums = true};
    }
    preset.notes.follow_labels = json.find("pitches") == nullptr;
    if (const auto* value = json.find("follow_labels")) preset.notes.follow_labels = value->as_boolean();
    if (!preset.notes.follow_labels || preset.notes.pitches != RowPitches{}) preset.notes.source = PitchSource::preset;
    if (const auto* value = json.find("names")) preset.names = static_cast<NameStyle>(value->as_choice(name_styles));
    if (const auto* value = json.find("colors")) preset.notes.colors = read_rules(*value, parse_color, color_names);
    if (const auto* value = json.find("shapes")) preset.notes.shapes = read_rules(*value, parse_shape, shape_names);
    if (const auto* value = json.find("audio")) preset.audio = read_audio_settings(*value);
    return preset;
}

}  // namespace

Preset parse_preset(ByteView bytes) {
    try {
        return read_preset(parse_json(bytes));
    } catch (const Failure& error) {
        throw UsageError(error.what());
    }
}

Preset load_preset(const std::string& name_or_file) {
    std::vector<std::string_view> names;
    for (const ShippedPreset& shipped : shipped_presets()) {
        if (lowercase(name_or_file) == shipped.name) return parse_preset(as_byte_view(shipped.json));
        names.push_back(shipped.name);
    }
    std::error_code missing;
    if (name_or_file.find_first_of("./") == std::string::npos && !std::filesystem::exists(name_or_file, missing)) {
        throw UsageError(fmt::format("{} is no preset or file; did you mean \"{}\"? `notebar presets` lists them",
                                     in_quotes(name_or_file), nearest_name(name_or_file, names)));
    }
    try {
        constexpr size_t max_preset_megabytes = 1;
        return naming_file(name_or_file, [&] { return parse_preset(read_file(name_or_file, max_preset_megabytes)); });
    } catch (const Failure& error) {
        throw UsageError(error.what());
    }
}

bool go_clockwise(const Corners& corners) {
    for (size_t i = 0; i < corners.size(); ++i) {
        const PhotoPoint& a = corners[i];
        const PhotoPoint& b = corners[(i + 1) % corners.size()];
        const PhotoPoint& c = corners[(i + 2) % corners.size()];
        // With y pointing down, a right turn has a positive cross product.
        if ((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x) <= 0) return false;
    }
    return true;
}

}  // namespace notebar
