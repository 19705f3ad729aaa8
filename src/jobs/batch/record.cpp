#include "jobs/batch/record.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <set>

#include "sound/render/voice.h"
#include "support/json.h"
#include "support/output_file.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

std::string digest(std::string_view text) {
    return fmt::format("{:016x}", std::hash<std::string_view>{}(text));
}

std::string file_state(const fs::path& path) {
    std::error_code missing;
    return fmt::format("{} {} {}\n", path.filename().string(), fs::file_size(path, missing),
                       fs::last_write_time(path, missing).time_since_epoch().count());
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

std::string settings_fingerprint(const BatchSettings& settings) {
    const Arrangement& arrangement = settings.arrangement;
    const SongSettings& song = settings.preset.song;
    // A setting that is left open lets a folder's scores decide, unlike the same value when given.
    std::string text = fmt::format("{} {} {} {} {} {} {} {} {} {}", NOTEBAR_VERSION, preset_json(settings.preset),
                                   song.tempo.has_value(), song.steps_per_beat.has_value(), song.instrument.has_value(),
                                   settings.audio_format, settings.overlays.string(), sound_state(settings.sound),
                                   arrangement.repeat, arrangement.transpose);
    text += fmt::format(" {} {}", settings.preset.grid.as_taken, static_cast<int>(settings.preset.notes.source));
    for (const BarRange& range : arrangement.bars) text += fmt::format(" {}-{}", range.first, range.last);
    return digest(text);
}

std::string inputs_fingerprint(const Piece& piece) {
    // By contents: a copy may change the time of a photo that is the same, or keep that of one that is not.
    std::string text;
    for (const Input& input : piece.inputs) {
        text += input.path.filename().string() + naming_file(input.path, [&] { return digest(as_text(input.read())); });
    }
    return digest(text);
}

Record::Record(const Piece& piece, const BatchSettings& settings, std::string fingerprint)
    : file_(settings.output / records_folder / digest(piece.stem.native())), fingerprint_(std::move(fingerprint)) {}

std::optional<Outcome> Record::load() const {
    try {
        const JsonValue json = parse_json(read_file(file_, max_json_megabytes));
        if (json.require("fingerprint").as_text() != fingerprint_) return std::nullopt;
        Outcome outcome{.notes = json.require("notes").as_integer(0, INT_MAX),
                        .seconds = json.require("seconds").as_number(0, INT_MAX)};
        for (const JsonValue& warning : json.require("warnings").as_list())
            outcome.warnings.push_back(warning.as_text());
        return outcome;
    } catch (const Failure&) {
        return std::nullopt;
    }
}

bool Record::wrote(std::string_view score) const {
    try {
        return parse_json(read_file(file_, max_json_megabytes)).require("score").as_text() == digest(score);
    } catch (const Failure&) {
        return false;
    }
}

void Record::erase() const {
    std::error_code missing;
    fs::remove(file_, missing);
}

void Record::save(const Outcome& outcome, std::string_view score) const {
    std::vector<std::string> warnings(outcome.warnings.size());
    std::ranges::transform(outcome.warnings, warnings.begin(), json_string);
    write_file(file_,
               fmt::format(R"({{"fingerprint": "{}", "score": "{}", "notes": {}, "seconds": {}, "warnings": {}}})",
                           fingerprint_, digest(score), outcome.notes, json_number(outcome.seconds),
                           json_block("[]", warnings, 0)));
}

}  // namespace notebar
