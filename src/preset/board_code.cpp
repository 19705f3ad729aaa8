#include "preset/board_code.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "score/names.h"
#include "support/error.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr std::string_view code_maker = "notebar:";
constexpr std::string_view code_start = "notebar:1:";

// With no spaces, since every character makes the printed code finer.
std::string meaning_json(const Preset& preset, int rows) {
    std::vector<Pitch> pitches = row_pitches(preset.notes.pitches);
    pitches.resize(std::min<std::size_t>(pitches.size(), rows));
    std::vector<std::string> names(pitches.size());
    std::ranges::transform(pitches, names.begin(), pitch_name);
    std::vector<std::string> parts{fmt::format(R"("pitches":"{}")", fmt::join(names, ","))};
    const Score usual;
    const SongSettings& song = preset.song;
    if (song.tempo && song.tempo != usual.tempo) parts.push_back(fmt::format(R"("tempo":{})", *song.tempo));
    if (song.steps_per_beat && song.steps_per_beat != usual.steps_per_beat)
        parts.push_back(fmt::format(R"("steps_per_beat":{})", *song.steps_per_beat));
    if (song.instrument && song.instrument != usual.instrument)
        parts.push_back(fmt::format(R"("instrument":"{}")", instrument_name(*song.instrument)));
    std::ranges::move(rule_members_json(preset.notes), std::back_inserter(parts));
    std::string json = fmt::format("{{{}}}", fmt::join(parts, ","));
    std::erase_if(json, [](char letter) { return letter == ' ' || letter == '\n'; });
    return json;
}

Preset printed_preset(std::string_view code) {
    if (!code.starts_with(code_start))
        throw Failure(FailureKind::newer_version, "it is from a later version; update notebar");
    code.remove_prefix(code_start.size());
    const std::size_t colon = code.find(':');
    const std::optional<std::size_t> layout = find_name(code.substr(0, colon), layout_names);
    if (!layout || colon == std::string_view::npos) throw Failure("it names no layout");
    std::string_view json = code.substr(colon + 1);
    for (const ShippedPreset& shipped : shipped_presets()) {
        if (shipped.name == json) json = shipped.json;
    }
    try {
        Preset preset = parse_preset(as_byte_view(json));
        preset.grid.layout = static_cast<Layout>(*layout);
        return preset;
    } catch (const UsageError& error) {
        throw Failure(error.what());
    }
}

}  // namespace

std::string board_code(const Preset& preset, int rows) {
    std::string meaning = meaning_json(preset, rows);
    const auto shipped = std::ranges::find(shipped_presets(), meaning, [&](const ShippedPreset& known) {
        return meaning_json(parse_preset(as_byte_view(known.json)), rows);
    });
    if (shipped != shipped_presets().end()) meaning = shipped->name;
    return fmt::format("{}{}:{}", code_start,
                       layout_names.at(static_cast<std::size_t>(preset.grid.layout.value_or(Layout::cells))), meaning);
}

bool is_board_code(std::string_view text) {
    return text.starts_with(code_maker);
}

Preset with_board_code(Preset asked, std::string_view code) {
    Preset printed = printed_preset(code);
    if (!asked.grid.layout) asked.grid.layout = printed.grid.layout;
    // What is merely usual must not count as stated, or it would beat a score's own in the same song.
    const Score usual;
    if (printed.song.tempo == usual.tempo) printed.song.tempo.reset();
    if (printed.song.steps_per_beat == usual.steps_per_beat) printed.song.steps_per_beat.reset();
    if (printed.song.instrument == usual.instrument) printed.song.instrument.reset();
    // A kit and its rows go together: either alone would be noise.
    const bool is_kit = printed.song.instrument.value_or(Instrument{}).drums;
    if (is_kit && (!asked.notes.follow_labels || (asked.song.instrument && !asked.song.instrument->drums))) {
        printed.song.instrument.reset();
    } else if (asked.notes.follow_labels) {
        asked.notes.pitches = printed.notes.pitches;
        asked.notes.source = PitchSource::code;
        asked.notes.follow_labels = false;
    }
    if (asked.notes.colors.empty()) asked.notes.colors = printed.notes.colors;
    if (asked.notes.shapes.empty()) asked.notes.shapes = printed.notes.shapes;
    asked.song = overriding(asked.song, printed.song);
    return asked;
}

CodedPreset with_board_codes(const Preset& asked, std::span<const SeenCode> codes) {
    CodedPreset coded{asked};
    const auto ours = std::ranges::find_if(codes, is_board_code, &SeenCode::text);
    if (ours == codes.end()) return coded;
    if (std::ranges::any_of(codes,
                            [&](const SeenCode& code) { return is_board_code(code.text) && code.text != ours->text; }))
        coded.doubts.push_back({DoubtKind::several_codes});
    try {
        coded.preset = with_board_code(asked, ours->text);
        coded.code = *ours;
    } catch (const Failure& error) {
        coded.doubts.push_back(
            {error.kind() == FailureKind::newer_version ? DoubtKind::newer_code : DoubtKind::faulty_code});
    }
    return coded;
}

}  // namespace notebar
