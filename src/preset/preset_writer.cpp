#include <fmt/format.h>
#include <fmt/ranges.h>

#include "preset/preset.h"
#include "preset/scales.h"
#include "score/json_fields.h"
#include "score/names.h"

namespace notebar {
namespace {

std::string grid_json(const GridSettings& grid) {
    const auto side = [](std::optional<int> count) { return count ? std::to_string(*count) : json_string("auto"); };
    return fmt::format(R"({{"layout": "{}", "steps": {}, "rows": {}, "corners": {}, "rotate": {}, "mirror": {},)"
                       "\n"
                       R"(           "marks": "{}", "bar_steps": {}}})",
                       grid.layout ? layout_names.at(static_cast<size_t>(*grid.layout)) : "auto", side(grid.steps),
                       side(grid.rows), grid.corners ? corners_json(*grid.corners) : json_string("auto"), grid.rotate,
                       grid.mirror, marks_names.at(static_cast<size_t>(grid.marks)), side(grid.bar_steps));
}

std::string pitches_json(const RowPitches& pitches, Instrument instrument) {
    if (const auto* scale = std::get_if<Scale>(&pitches)) {
        std::string name = fmt::format("[{}]", fmt::join(scale->semitones, ", "));
        for (size_t i = 0; i < scale_names.size(); ++i) {
            if (scale_semitones(i) == scale->semitones) name = json_string(scale_names[i]);
        }
        return fmt::format(R"({{"lowest": "{}", "scale": {}}})", pitch_name(scale->lowest), name);
    }
    std::vector<std::string> names;
    for (const Pitch pitch : row_pitches(pitches)) names.push_back(json_string(sound_name(pitch, instrument)));
    return instrument.drums ? json_block("[]", names, 1) : fmt::format("[{}]", fmt::join(names, ", "));
}

template <class Key>
std::string rules_json(const std::map<Key, NoteRule>& rules, std::string_view (*name_of)(Key)) {
    std::vector<std::string> lines;
    for (const auto& [key, rule] : rules) {
        std::vector<std::string> parts;
        if (rule.instrument) parts.push_back(fmt::format(R"("instrument": "{}")", instrument_name(*rule.instrument)));
        if (rule.semitones != 0) parts.push_back(fmt::format(R"("semitones": {})", rule.semitones));
        if (rule.length) parts.push_back(fmt::format(R"("length": {})", json_number(*rule.length)));
        if (rule.velocity) parts.push_back(fmt::format(R"("velocity": {})", *rule.velocity));
        if (rule.ignore) parts.emplace_back(R"("ignore": true)");
        lines.push_back(fmt::format(R"("{}": {{{}}})", name_of(key), fmt::join(parts, ", ")));
    }
    return json_block("{}", lines, 1);
}

std::string audio_json(const AudioSettings& audio) {
    return fmt::format(
        R"({{"sample_rate": {}, "channels": {}, "gain_db": {}, "limiter": {}, "release": {}, "fades": {}}})",
        audio.sample_rate, audio.channels, json_number(audio.gain_db), audio.limiter, json_number(audio.release),
        audio.fades);
}

}  // namespace

std::vector<std::string> rule_members_json(const NoteSettings& notes) {
    std::vector<std::string> members;
    if (!notes.colors.empty()) members.push_back(R"("colors": )" + rules_json(notes.colors, color_name));
    if (!notes.shapes.empty()) members.push_back(R"("shapes": )" + rules_json(notes.shapes, shape_name));
    return members;
}

std::string preset_json(const Preset& preset) {
    Score song;
    apply_settings(preset.song, song);
    const std::array lines{R"("description": )" + json_string(preset.description),
                           R"("grid": )" + grid_json(preset.grid),
                           R"("pitches": )" + pitches_json(preset.notes.pitches, song.instrument),
                           fmt::format(R"("follow_labels": {})", preset.notes.follow_labels),
                           R"("names": )" + json_string(name_styles.at(static_cast<size_t>(preset.names))),
                           R"("tempo": )" + json_number(song.tempo),
                           R"("steps_per_beat": )" + json_number(song.steps_per_beat),
                           R"("instrument": )" + json_string(instrument_name(song.instrument)),
                           R"("colors": )" + rules_json(preset.notes.colors, color_name),
                           R"("shapes": )" + rules_json(preset.notes.shapes, shape_name),
                           R"("audio": )" + audio_json(preset.audio)};
    return json_block("{}", lines, 0) + "\n";
}

}  // namespace notebar
