#include "jobs/serve/page_state.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "jobs/batch/links.h"
#include "jobs/batch/page.h"
#include "jobs/batch/record.h"
#include "jobs/serve/put_away.h"
#include "jobs/serve/upload.h"
#include "preset/scales.h"
#include "score/names.h"
#include "support/json.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr std::string_view piece_prefix = "piece:";

nlohmann::json live_piece(const Results::Entry& entry) {
    return {{"version", entry.version},
            {"edition", entry.made},
            {"photo", entry.photo},
            {"busy", entry.made != entry.wanted}};
}

// All of the choices that a piece's card depends on. The page sets the tempo by itself.
std::string sound_stamp(const Choices& choices, const std::filesystem::path& photo) {
    const auto stamp = [](const SoundChoice& sound) {
        return fmt::format("{} {} ", sound.instrument ? instrument_name(*sound.instrument) : "",
                           sound.scale ? scale_names.at(*sound.scale) : "");
    };
    const auto own = choices.boards.find(photo);
    return stamp(choices.sound) + (own == choices.boards.end() ? "" : stamp(own->second.sound));
}

}  // namespace

PageState::PageState(const BatchSettings& settings, Results& results, const Editor& editor, const Sounding& sounding)
    : settings_(settings), results_(results), editor_(editor), sounding_(sounding) {
    const std::span<const std::string_view> instruments = instrument_names();
    const AudioSettings& audio = settings.preset.audio;
    facts_ = nlohmann::json{{"title", page_title(settings.folder)},
                            {"usualTempo", settings.preset.song.tempo.value_or(Score{}.tempo)},
                            {"instruments", std::vector(instruments.begin(), instruments.end())},
                            {"scales", scale_names},
                            {"uploadMegabytes", most_upload_megabytes},
                            {"readOnly", !has_room(settings.folder, 0)},
                            {"sound",
                             {{"edition", settings_fingerprint(settings)},
                              {"rate", audio.sample_rate},
                              {"channels", audio.channels},
                              {"fades", audio.fades}}}}
                 .dump();
}

std::string PageState::whole(const Choices& choices, const std::string& author,
                             const std::filesystem::path& added) const {
    nlohmann::json live = nlohmann::json::parse(facts_);
    live.update({{"choices", choices_json(choices)}, {"added", link_to(added)}, {"pieces", nlohmann::json::object()}});
    const std::set<std::filesystem::path> undoable = editor_.undoable(author);
    std::vector<Outcome> outcomes;
    for (Results::Entry& entry : results_.entries()) {
        nlohmann::json& piece = live["pieces"][link_to(entry.piece.name)] = live_piece(entry);
        piece["canUndo"] = undoable.contains(entry.piece.name);
        // A script may keep the audio by this.
        if (!entry.made.empty())
            piece["edition"] = digest(
                fmt::format("{} {} {}", entry.made, sound_stamp(choices, entry.piece.name), choices.tempo.value_or(0)));
        outcomes.push_back(sounding_.as_chosen(std::move(entry.outcome), choices));
    }
    return page_data(settings_.folder, outcomes, live.dump());
}

std::string PageState::news(const Choices& choices, const std::string& since, const std::string& author,
                            const std::filesystem::path& added) {
    const std::scoped_lock lock(lock_);
    Choices untimed = choices;
    untimed.tempo.reset();
    std::vector<std::string> ids;
    for (const Results::Entry& entry : results_.entries()) {
        const std::string stamp = entry.made + entry.wanted + sound_stamp(choices, entry.piece.name);
        journal_.note(std::string(piece_prefix) + ids.emplace_back(link_to(entry.piece.name)), stamp, [&] {
            return fmt::format(R"({{"piece": {}, "live": {}}})",
                               piece_json(sounding_.as_chosen(entry.outcome, untimed)), live_piece(entry).dump());
        });
    }
    std::vector<std::string> away;
    for (const std::filesystem::path& name : photos_put_away(settings_.folder)) away.push_back(link_to(name));
    const auto note = [&](const char* name, const std::string& json) {
        journal_.note(name, json, [&] { return json; });
    };
    note("ids", nlohmann::json(ids).dump());
    note("away", nlohmann::json(away).dump());
    note("choices", choices_json(choices).dump());
    note("facts", facts_);
    journal_.close_round();

    std::string members;
    std::vector<std::string> pieces;
    for (auto& [name, json] : journal_.changed_since(since)) {
        if (name.starts_with(piece_prefix)) {
            pieces.push_back(std::move(json));
        } else {
            members += fmt::format(R"("{}": {}, )", name, json);
        }
    }
    nlohmann::json undoable = nlohmann::json::array();
    for (const std::filesystem::path& name : editor_.undoable(author)) undoable.push_back(link_to(name));
    return fmt::format(R"({{{}"moment": "{}", "added": {}, "undoable": {}, "pieces": [{}]}})", members,
                       journal_.moment(), json_string(link_to(added)), undoable.dump(), fmt::join(pieces, ",\n"));
}

}  // namespace notebar
