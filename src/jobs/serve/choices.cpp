#include "jobs/serve/choices.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "jobs/batch/links.h"
#include "jobs/serve/http.h"
#include "preset/scales.h"
#include "score/limits.h"
#include "score/names.h"
#include "support/files.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr std::size_t longest_title = 120;  // bytes
constexpr std::size_t most_chosen_boards = 3000;

nlohmann::json sound_choice_json(const SoundChoice& sound) {
    nlohmann::json json{{"instrument", nullptr}, {"scale", nullptr}};
    if (sound.instrument) json["instrument"] = instrument_name(*sound.instrument);
    if (sound.scale) json["scale"] = scale_names.at(*sound.scale);
    return json;
}

nlohmann::json song_bars_json(const std::vector<SongBar>& bars) {
    nlohmann::json json = nlohmann::json::array();
    for (const auto& [photo, bar] : bars) json.push_back({{"id", link_to(photo)}, {"bar", bar}});
    return json;
}

template <class Choice, class Read>
void take_choice(const nlohmann::json& changes, const char* name, Choice& choice, const Read& read,
                 const std::string& complaint) {
    if (!changes.contains(name)) return;
    choice = changes[name].is_null() ? std::nullopt : read(changes[name]);
    if (!changes[name].is_null() && !choice) throw Refusal(HttpStatus::bad_request, complaint);
}

void take_sound(const nlohmann::json& changes, SoundChoice& sound) {
    const auto instrument = [](const std::string& name) { return parse_instrument(name); };
    const auto scale = [](const std::string& name) { return find_name(name, scale_names); };
    take_choice(changes, "instrument", sound.instrument, instrument, "There is no such instrument.");
    take_choice(changes, "scale", sound.scale, scale, "There is no such scale.");
}

void take_bars(const nlohmann::json& changes, const char* name, std::vector<SongBar>& bars, std::size_t most,
               const char* noun) {
    if (!changes.contains(name)) return;
    bars.clear();
    for (const nlohmann::json& entry : changes[name])
        bars.push_back({linked_file(entry.at("id").get<std::string>()), entry.at("bar")});
    if (bars.size() > most)
        throw Refusal(HttpStatus::bad_request, fmt::format("A song here has at most {} {}.", most, noun));
}

}  // namespace

nlohmann::json choices_json(const Choices& choices) {
    nlohmann::json json = sound_choice_json(choices.sound);
    json["tempo"] = choices.tempo ? nlohmann::json(*choices.tempo) : nullptr;
    json["song"] = song_bars_json(choices.song);
    json["layers"] = song_bars_json(choices.layers);
    json["boards"] = nlohmann::json::object();
    for (const auto& [photo, board] : choices.boards)
        (json["boards"][link_to(photo)] = sound_choice_json(board.sound))["title"] = board.title;
    return json;
}

Choices changed(Choices choices, const nlohmann::json& changes) {
    const auto tempo = [](double value) {
        return value >= min_tempo && value <= max_tempo ? std::optional(value) : std::nullopt;
    };
    take_choice(changes, "tempo", choices.tempo, tempo,
                fmt::format("The tempo must be from {} to {}.", min_tempo, max_tempo));
    take_sound(changes, choices.sound);
    take_bars(changes, "song", choices.song, longest_chosen_song, "bars");
    take_bars(changes, "layers", choices.layers, most_chosen_layers, "layers");
    if (!changes.contains("boards")) return choices;
    for (const auto& entry : changes["boards"].items()) {
        BoardChoice& board = choices.boards[linked_file(entry.key())];
        take_sound(entry.value(), board.sound);
        board.title = printable(trimmed(entry.value().value("title", board.title)));
        if (board.title.size() > longest_title) throw Refusal(HttpStatus::bad_request, "Choose a shorter name.");
    }
    std::erase_if(choices.boards, [](const auto& entry) { return entry.second == BoardChoice{}; });
    if (choices.boards.size() > most_chosen_boards)
        throw Refusal(HttpStatus::bad_request, "Too many boards have a name or a sound of their own.");
    return choices;
}

Choices with_retake(Choices choices, const std::filesystem::path& old_photo, const std::filesystem::path& new_photo) {
    for (std::vector<SongBar>* bars : {&choices.song, &choices.layers}) {
        for (SongBar& bar : *bars) bar.photo = bar.photo == old_photo ? new_photo : bar.photo;
    }
    if (choices.boards.contains(old_photo)) choices.boards[new_photo] = choices.boards[old_photo];
    return choices;
}

std::vector<std::filesystem::path> photos_in(const Choices& choices) {
    std::vector<std::filesystem::path> photos;
    for (const std::vector<SongBar>* bars : {&choices.song, &choices.layers}) {
        for (const SongBar& bar : *bars) photos.push_back(bar.photo);
    }
    for (const auto& [photo, board] : choices.boards) photos.push_back(photo);
    return photos;
}

Choices load_choices(const std::filesystem::path& file) {
    if (std::error_code missing; !std::filesystem::exists(file, missing)) return {};
    try {
        return changed({}, nlohmann::json::parse(read_file(file, 4)));
    } catch (const std::exception&) {
        throw Failure(file.string() +
                      ": the page's song and tempo cannot be read from this; delete it to start without them");
    }
}

}  // namespace notebar
