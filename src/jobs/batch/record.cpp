#include "jobs/batch/record.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "jobs/batch/links.h"
#include "photo/load/stack.h"
#include "score/score_json.h"
#include "sound/render/voice.h"
#include "support/json.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

// Raised when a card or a record gains a field, or the sound changes, so that older results are made again.
constexpr int card_format = 4;

fs::path record_file(const Piece& piece, const BatchSettings& settings) {
    return settings.output / records_folder / digest(piece.stem.native());
}

// File names need not be UTF-8, which JSON must be.
std::vector<std::string> links_to(const std::vector<fs::path>& files) {
    std::vector<std::string> links(files.size());
    std::ranges::transform(files, links.begin(), link_to);
    return links;
}

std::vector<fs::path> linked_files(const std::vector<std::string>& links) {
    std::vector<fs::path> files(links.size());
    std::ranges::transform(links, files.begin(), linked_file);
    return files;
}

std::string sound_state(const SoundSettings& sound) {
    if (sound.samples.empty())
        return file_state(sound.soundfont.empty() ? find_soundfont().value_or("") : sound.soundfont);
    std::error_code missing;
    std::string state;
    for (const fs::path& file : std::set<fs::path>(fs::directory_iterator(sound.samples, missing), {})) {
        if (fs::is_regular_file(file, missing)) state += file_state(file);
    }
    return state;
}

}  // namespace

std::string file_state(const fs::path& path) {
    const fs::path file = file_of_photo(path);
    std::error_code missing;
    return fmt::format("{} {} {}\n", path.filename().string(), fs::file_size(file, missing),
                       fs::last_write_time(file, missing).time_since_epoch().count());
}

std::string settings_fingerprint(const BatchSettings& settings) {
    const Arrangement& arrangement = settings.arrangement;
    const SongSettings& song = settings.preset.song;
    // A setting that is left open lets a folder's scores decide, unlike the same value when given.
    std::string text = fmt::format("{} {} {} {} {} {} {} {} {} {}", NOTEBAR_VERSION, preset_json(settings.preset),
                                   song.tempo.has_value(), song.steps_per_beat.has_value(), song.instrument.has_value(),
                                   settings.audio_format, settings.overlays.string(), sound_state(settings.sound),
                                   arrangement.repeat, arrangement.transpose);
    text += fmt::format(" {} {} {} {}", card_format, settings.preset.grid.as_taken,
                        static_cast<int>(settings.preset.notes.source), settings.remap);
    return digest(text + order_fingerprint(arrangement));
}

std::string inputs_fingerprint(const Piece& piece) {
    // By contents: a copy may change the time of a photo that is the same, or keep that of one that is not.
    std::string text;
    const auto add = [&](const Input& file) {
        text += file.path.filename().string() + naming_file(file.path, [&] {
                    const bool is_drawn_anew = file.kind == InputKind::photo && !file.error && is_page(file.path);
                    return is_drawn_anew ? picture_id_at(file.path) : digest(as_text(file.read()));
                });
    };
    for (const Input& input : piece.inputs) {
        add(input);
        for (const fs::path& photo : input.photos) add({photo});
        text += std::string(input.warnings.size(), '!');
    }
    return digest(text);
}

std::string pictures_fingerprint(const Piece& piece) try {
    std::string text;
    for (const Input& input : piece.inputs) {
        const std::string own =
            input.kind == InputKind::photo ? picture_id_at(input.path) : digest(as_text(input.read()));
        if (own.empty()) return "";
        text += own + " ";
    }
    return text;
} catch (const Failure&) {
    return "";
}

std::string order_fingerprint(const Arrangement& arrangement) {
    std::string text = arrangement.repeat > 1 ? fmt::format("x{}", arrangement.repeat) : "";
    for (const BarRange& range : arrangement.bars) text += fmt::format(" {}-{}", range.first, range.last);
    for (const auto& [name, score] : arrangement.layers) text += " with " + digest(name + score_json(score));
    return text;
}

Record load_record(const Piece& piece, const BatchSettings& settings) {
    Record record;
    try {
        const nlohmann::json json = nlohmann::json::parse(read_file(record_file(piece, settings), max_json_megabytes));
        // All that the first release's records have in common with these.
        json.at("score").get_to(record.score);
        json.at("inputs").get_to(record.origin.inputs);
        json.at("order").get_to(record.origin.order);
        json.at("transpose").get_to(record.origin.transpose);
        json.at("tempo").get_to(record.origin.tempo);
        json.at("instrument").get_to(record.origin.instrument);
        record.origin.pictures = json.value("pictures_of", "");
        Outcome& outcome = record.outcome;
        json.at("notes").get_to(outcome.notes);
        json.at("seconds").get_to(outcome.seconds);
        json.at("corrected").get_to(outcome.corrected);
        json.at("warnings").get_to(outcome.warnings);
        outcome.other_warnings = json.value("other_warnings", outcome.warnings);
        json.at("notices").get_to(outcome.notices);
        json.at("card").get_to(outcome.card);
        outcome.overlays = linked_files(json.at("overlays"));
        outcome.pictures = linked_files(json.at("pictures"));
        json.at("fingerprint").get_to(record.fingerprint);
    } catch (const std::exception&) {
        return {.score = record.score};
    }
    return record;
}

void save_record(const Piece& piece, const BatchSettings& settings, const Record& record) {
    const Outcome& outcome = record.outcome;
    const auto as_utf8 = [](std::vector<std::string> texts) {
        for (std::string& text : texts) text = valid_utf8(text);
        return texts;
    };
    const nlohmann::json json{{"fingerprint", record.fingerprint},
                              {"score", record.score},
                              {"inputs", record.origin.inputs},
                              {"pictures_of", record.origin.pictures},
                              {"order", record.origin.order},
                              {"transpose", record.origin.transpose},
                              {"tempo", record.origin.tempo},
                              {"instrument", record.origin.instrument},
                              {"notes", outcome.notes},
                              {"seconds", outcome.seconds},
                              {"corrected", outcome.corrected},
                              {"warnings", as_utf8(outcome.warnings)},
                              {"other_warnings", as_utf8(outcome.other_warnings)},
                              {"notices", as_utf8(outcome.notices)},
                              {"card", outcome.card},
                              {"overlays", links_to(outcome.overlays)},
                              {"pictures", links_to(outcome.pictures)}};
    write_file(record_file(piece, settings), json.dump());
}

void erase_record(const Piece& piece, const BatchSettings& settings) {
    std::error_code missing;
    fs::remove(record_file(piece, settings), missing);
}

}  // namespace notebar
