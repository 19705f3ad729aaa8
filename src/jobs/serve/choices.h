#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json_fwd.hpp>

#include "score/score.h"

namespace notebar {

constexpr std::size_t longest_chosen_song = 200;  // bars
constexpr std::size_t most_chosen_layers = 8;

struct SongBar {
    std::filesystem::path photo;  // its name
    int bar = 0;
    bool operator==(const SongBar&) const = default;
};

struct SoundChoice {
    std::optional<Instrument> instrument;
    std::optional<std::size_t> scale;  // among scale_names, from middle C
    bool operator==(const SoundChoice&) const = default;
};

struct BoardChoice {
    std::string title;
    SoundChoice sound;  // beats the whole page's
    bool operator==(const BoardChoice&) const = default;
};

// What was chosen on the page. It changes how the folder sounds there, and no score in it.
struct Choices {
    std::optional<double> tempo;
    SoundChoice sound;
    std::vector<SongBar> song;
    std::vector<SongBar> layers;
    std::map<std::filesystem::path, BoardChoice> boards;  // by the photo's name
};

// As page/types.js has them.
nlohmann::json choices_json(const Choices& choices);

// `choices` with the members that `changes` has; null takes a choice back. Throws Refusal for a value that cannot be.
Choices changed(Choices choices, const nlohmann::json& changes);

// With the new photo wherever the old one was.
Choices with_retake(Choices choices, const std::filesystem::path& old_photo, const std::filesystem::path& new_photo);

// Every photo that they speak of, whether or not it is still there.
std::vector<std::filesystem::path> photos_in(const Choices& choices);

// Throws a Failure that names a damaged file. A missing one holds no choice.
Choices load_choices(const std::filesystem::path& file);

}  // namespace notebar
