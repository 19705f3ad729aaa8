#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <climits>

#include "score/doubt_json.h"
#include "score/json_fields.h"
#include "score/key_names.h"
#include "score/limits.h"
#include "score/names.h"
#include "score/score_json.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr size_t most_key_warnings = 10;

// A slip such as "lenght" would change the song in silence, but a person's own "title" should not stop it.
void warn_of_unknown_keys(const JsonValue& object, std::initializer_list<std::string_view> known,
                          std::vector<std::string>& warnings) {
    if (warnings.size() >= most_key_warnings) return;
    for (const std::string& message : object.unknown_keys(known)) {
        if (warnings.size() < most_key_warnings) warnings.push_back(message + " It is ignored");
    }
}

// The first release passed over some keys with a warning, so a person's own use of one must still not stop a score.
template <class Read>
void read_leniently(const JsonValue& object, std::string_view key, std::vector<std::string>& warnings,
                    const Read& read) {
    try {
        if (const auto* value = object.find(key)) read(*value);
    } catch (const Failure& error) {
        if (warnings.size() < most_key_warnings) warnings.push_back(std::string(error.what()) + ". It is ignored");
    }
}

template <class Read>
auto read_list(const JsonValue& list, const Read& read) {
    std::vector<std::decay_t<decltype(read(list))>> values;
    for (const JsonValue& entry : list.as_list()) values.push_back(read(entry));
    return values;
}

Metre read_metre(const JsonValue& json) {
    constexpr int most_beats = 255;  // what a MIDI file can hold
    constexpr int smallest_unit = 128;
    const std::string_view text = json.text;
    const size_t slash = text.find('/');
    const int beats = parse_integer(text.substr(0, slash)).value_or(0);
    const int unit = slash == std::string_view::npos ? 0 : parse_integer(text.substr(slash + 1)).value_or(0);
    if (beats < 1 || beats > most_beats || unit < 1 || unit > smallest_unit || !std::has_single_bit<unsigned>(unit)) {
        json.reject(R"(a time signature such as "3/4" or "6/8")");
    }
    return {beats, unit};
}

Key read_key(const JsonValue& json) {
    if (const std::optional<Key> key = parse_key(json.text)) return *key;
    json.reject(R"(a key such as "G", "Bb" or "F#m")");
}

Note read_note(const JsonValue& json, int steps, std::vector<std::string>& warnings) {
    warn_of_unknown_keys(
        json,
        {"step", "row", "pitch", "length", "instrument", "velocity", "color", "shape", "confidence", "written", "part"},
        warnings);
    Note note{.step = json.require("step").as_integer(0, steps - 1), .pitch = read_pitch(json.require("pitch"))};
    if (const auto* value = json.find("row")) note.row = value->as_integer(0, max_bar_rows - 1);
    if (const auto* value = json.find("length")) note.length = value->as_number(min_note_length, max_note_length);
    if (const auto* value = json.find("instrument")) note.instrument = read_instrument(*value);
    if (const auto* value = json.find("velocity")) note.velocity = value->as_integer(1, max_velocity);
    if (const auto* value = json.find("color")) {
        note.color = parse_color(value->text);
        if (!note.color) value->as_choice(color_names);
    }
    if (const auto* value = json.find("shape")) note.shape = static_cast<Shape>(value->as_choice(shape_names));
    if (const auto* value = json.find("confidence")) note.confidence = value->as_number(0, 1);
    read_leniently(json, "written", warnings,
                   [&](const auto& value) { note.written = value.as_number(min_note_length, max_note_length); });
    read_leniently(json, "part", warnings, [&](const auto& value) { note.part = value.as_text(); });
    return note;
}

void read_board_facts(const JsonValue& json, Bar& bar, std::vector<std::string>& warnings) {
    const auto read = [&](std::string_view key, const auto& take) { read_leniently(json, key, warnings, take); };
    read("layout", [&](const auto& value) { bar.layout = static_cast<Layout>(value.as_choice(layout_names)); });
    read("rotate", [&](const auto& value) { bar.turn.clockwise = read_quarter_turn(value); });
    read("mirror", [&](const auto& value) { bar.turn.mirror = value.as_boolean(); });
    read("pitches", [&](const auto& value) {
        bar.row_pitches = read_list(value, read_pitch);
        bar.has_drum_rows = !bar.row_pitches.empty() && std::ranges::none_of(value.children, [](const JsonValue& name) {
            return parse_pitch(name.text).has_value();
        });
    });
    read("pitches_from",
         [&](const auto& value) { bar.pitch_source = static_cast<PitchSource>(value.as_choice(pitch_source_names)); });
}

// The paces are plain tempos until the song's own is known; see carry_on.
void read_signatures(const JsonValue& json, Bar& bar, std::vector<std::string>& warnings) {
    read_leniently(json, "key", warnings, [&](const auto& value) { bar.key = read_key(value); });
    read_leniently(json, "metre", warnings, [&](const auto& value) { bar.metre = read_metre(value); });
    read_leniently(json, "tempo_changes", warnings, [&](const auto& value) {
        bar.paces = read_list(value, [&](const JsonValue& change) {
            return PaceChange{change.require("step").as_integer(0, bar.steps - 1),
                              change.require("tempo").as_number(min_tempo, max_tempo)};
        });
        std::ranges::stable_sort(bar.paces, {}, &PaceChange::step);
    });
}

// Gives each bar the key and the tempo that hold from the bars before it.
void carry_on(std::vector<Bar>& bars, std::optional<Key> key, double tempo) {
    double pace = 1;
    for (Bar& bar : bars) {
        key = bar.key = bar.key ? bar.key : key;
        for (PaceChange& change : bar.paces) change.pace /= tempo;
        if (bar.paces.empty() || bar.paces.front().step > 0) bar.paces.insert(bar.paces.begin(), {0, pace});
        pace = bar.paces.back().pace;
        if (bar.paces.front().pace == 1) bar.paces.erase(bar.paces.begin());
    }
}

Bar read_stored_bar(const JsonValue& json, std::vector<std::string>& warnings) {
    warn_of_unknown_keys(json,
                         {"source", "picture", "steps", "rows", "layout", "rotate", "mirror", "pitches", "pitches_from",
                          "corners", "notes", "warnings", "doubts", "key", "metre", "tempo_changes"},
                         warnings);
    Bar bar{.steps = json.require("steps").as_integer(1, max_bar_steps)};
    if (const auto* value = json.find("source")) bar.source = value->as_text();
    if (const auto* value = json.find("picture")) bar.picture = value->as_text();
    if (const auto* value = json.find("rows")) bar.rows = value->as_integer(1, max_bar_rows);
    if (const auto* value = json.find("corners")) bar.corners = read_corners(*value);
    read_board_facts(json, bar, warnings);
    read_signatures(json, bar, warnings);
    const auto& notes = json.require("notes").as_list();
    bar.notes.reserve(notes.size());
    for (const JsonValue& note : notes) bar.notes.push_back(read_note(note, bar.steps, warnings));
    bar.doubts = read_doubts(json, bar);
    return bar;
}

}  // namespace

StoredScore parse_score(ByteView bytes, EmptyScore empty) {
    StoredScore stored;
    Score& score = stored.score;
    // A bar that cannot be read may only mean a newer format, so its error waits until the format is known.
    std::optional<std::string> bad_bar;
    long long entries = 0;
    const auto add_bar = [&](const JsonValue& json) {
        if (bad_bar) return;
        try {
            score.bars.push_back(read_stored_bar(json, stored.warnings));
        } catch (const Failure& error) {
            bad_bar = error.what();
            return;
        }
        check_song_size(0, entries += 1 + std::ssize(score.bars.back().notes));
    };
    const JsonValue json = parse_json(bytes, {"bars", add_bar});

    if (const auto* format = json.find("notebar_score"); format && format->as_integer(1, INT_MAX) > score_format) {
        throw Failure(fmt::format("the score is of format {}, and this notebar reads format {}; update notebar",
                                  format->as_integer(1, INT_MAX), score_format));
    }
    if (bad_bar) throw Failure(*bad_bar);
    const JsonValue* bars = json.find("bars");
    if (!bars) throw Failure(R"(not a score, since it has no "bars"; a preset goes after --preset)");
    if (const auto* muted = json.find("muted_bars")) {
        for (const JsonValue& bar : muted->as_list())
            stored.muted_bars.push_back(read_stored_bar(bar, stored.warnings));
    }
    if (score.bars.empty() && empty == EmptyScore::refused) {
        if (!stored.muted_bars.empty()) throw Failure("every bar is muted; switch a slot on in `notebar live`");
        bars->reject("a list of at least one bar");
    }

    warn_of_unknown_keys(
        json, {"notebar_score", "tempo", "steps_per_beat", "instrument", "metre", "key", "parts", "bars", "muted_bars"},
        stored.warnings);
    stored.stated = read_song_settings(json);
    apply_settings(stored.stated, score);
    if (const auto* value = json.find("metre")) score.metre = read_metre(*value);
    std::optional<Key> key;
    read_leniently(json, "key", stored.warnings, [&](const auto& value) { key = read_key(value); });
    read_leniently(json, "parts", stored.warnings, [&](const auto& value) {
        score.parts = read_list(value, [](const JsonValue& name) { return name.as_text(); });
    });
    carry_on(score.bars, key, score.tempo);
    carry_on(stored.muted_bars, key, score.tempo);
    return stored;
}

bool looks_like_score(ByteView bytes) {
    // Dropping the zero bytes finds the keys in UTF-16 too, even in a damaged file.
    std::string text = lowercase(as_text(bytes));
    std::erase(text, '\0');
    return text.find("notebar_score") != std::string::npos || text.find("\"bars\"") != std::string::npos;
}

}  // namespace notebar
