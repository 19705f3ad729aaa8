#pragma once

#include <nlohmann/json_fwd.hpp>

#include "jobs/batch/batch.h"

namespace notebar {

constexpr std::size_t longest_chosen_song = 200;  // bars

struct SongBar {
    std::filesystem::path photo;  // its name
    int bar = 0;
    bool operator==(const SongBar&) const = default;
};

// What was chosen on the page. It changes how the folder sounds there, and no score in it.
struct Choices {
    std::optional<double> tempo;
    std::optional<Instrument> instrument;
    std::optional<std::size_t> scale;  // among scale_names, from middle C
    std::vector<SongBar> song;
};

// As page/types.js has them.
nlohmann::json choices_json(const Choices& choices);

// `choices` with the members that `changes` has; null takes a choice back. Throws Refusal for a value that cannot be.
Choices changed(Choices choices, const nlohmann::json& changes);

// Throws a Failure that names a damaged file. A missing one holds no choice.
Choices load_choices(const std::filesystem::path& file);

BatchSettings with_choices(BatchSettings settings, const Choices& choices);

}  // namespace notebar
