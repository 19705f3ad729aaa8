#include "jobs/serve/choices.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "jobs/batch/links.h"
#include "jobs/serve/http.h"
#include "preset/scales.h"
#include "score/limits.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar {

nlohmann::json choices_json(const Choices& choices) {
    nlohmann::json json{
        {"tempo", nullptr}, {"instrument", nullptr}, {"scale", nullptr}, {"song", nlohmann::json::array()}};
    if (choices.tempo) json["tempo"] = *choices.tempo;
    if (choices.instrument) json["instrument"] = instrument_name(*choices.instrument);
    if (choices.scale) json["scale"] = scale_names.at(*choices.scale);
    for (const auto& [photo, bar] : choices.song) json["song"].push_back({{"id", link_to(photo)}, {"bar", bar}});
    return json;
}

Choices changed(Choices choices, const nlohmann::json& changes) {
    const auto take = [&](const char* name, auto& choice, const auto& read, const std::string& complaint) {
        if (!changes.contains(name)) return;
        choice.reset();
        if (!changes[name].is_null() && !(choice = read(changes[name])))
            throw Refusal(HttpStatus::bad_request, complaint);
    };
    const auto tempo = [](double value) {
        return value >= min_tempo && value <= max_tempo ? std::optional(value) : std::nullopt;
    };
    take("tempo", choices.tempo, tempo, fmt::format("The tempo must be from {} to {}.", min_tempo, max_tempo));
    take(
        "instrument", choices.instrument, [](const std::string& name) { return parse_instrument(name); },
        "There is no such instrument.");
    take(
        "scale", choices.scale, [](const std::string& name) { return find_name(name, scale_names); },
        "There is no such scale.");
    if (!changes.contains("song")) return choices;
    choices.song.clear();
    for (const nlohmann::json& entry : changes["song"])
        choices.song.push_back({linked_file(entry.at("id").get<std::string>()), entry.at("bar")});
    if (choices.song.size() > longest_chosen_song)
        throw Refusal(HttpStatus::bad_request, fmt::format("A song here has at most {} bars.", longest_chosen_song));
    return choices;
}

Choices load_choices(const std::filesystem::path& file) {
    if (std::error_code missing; !std::filesystem::exists(file, missing)) return {};
    try {
        return changed({}, nlohmann::json::parse(read_file(file, 1)));
    } catch (const std::exception&) {
        throw Failure(file.string() +
                      ": the page's song and tempo cannot be read from this; delete it to start without them");
    }
}

BatchSettings with_choices(BatchSettings settings, const Choices& choices) {
    settings.preset.song = overriding({.tempo = choices.tempo, .instrument = choices.instrument}, settings.preset.song);
    if (choices.scale) {
        NoteSettings& notes = settings.preset.notes;
        notes.pitches = Scale{{}, scale_semitones(*choices.scale)};
        notes.source = PitchSource::preset;
        notes.follow_labels = false;
        settings.remap = true;
    }
    return settings;
}

}  // namespace notebar
