#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "score/doubt_json.h"
#include "score/json_fields.h"
#include "score/key_names.h"
#include "score/names.h"
#include "score/score_json.h"
#include "score/tempo_map.h"

namespace notebar {
namespace {

std::string note_json(const Note& note) {
    std::string line = fmt::format(R"({{"step": {})", note.step);
    if (note.row) line += fmt::format(R"(, "row": {})", *note.row);
    line += fmt::format(R"(, "pitch": "{}", "length": {})", pitch_name(note.pitch), json_number(note.length));
    if (note.written) line += fmt::format(R"(, "written": {})", json_number(*note.written));
    if (!note.part.empty()) line += R"(, "part": )" + json_string(note.part);
    if (note.instrument) line += fmt::format(R"(, "instrument": "{}")", instrument_name(*note.instrument));
    if (note.velocity) line += fmt::format(R"(, "velocity": {})", *note.velocity);
    if (note.color) line += fmt::format(R"(, "color": "{}")", color_name(*note.color));
    if (note.shape) line += fmt::format(R"(, "shape": "{}")", shape_name(*note.shape));
    if (note.confidence) line += fmt::format(R"(, "confidence": {})", json_number(*note.confidence));
    return line + "}";
}

std::string metre_member(Metre metre) {
    return fmt::format(R"("metre": "{}/{}")", metre.beats, metre.unit);
}

// In a file, a key and a tempo hold until the next.
struct InForce {
    std::optional<Key> key;
    double pace = 1;
};

std::vector<std::string> tempo_changes(const Score& score, const Bar& bar, InForce& in_force) {
    std::vector<PaceChange> paces = bar.paces;
    if (paces.empty() || paces.front().step > 0) paces.insert(paces.begin(), PaceChange{});
    std::vector<std::string> changes;
    for (const auto& [step, pace] : paces) {
        if (std::exchange(in_force.pace, pace) != pace)
            changes.push_back(
                fmt::format(R"({{"step": {}, "tempo": {}}})", step, json_number(tempo_at_pace(score, pace))));
    }
    return changes;
}

std::string bar_json(const Score& score, const Bar& bar, InForce& in_force) {
    std::string head = bar.source.empty() ? "" : fmt::format(R"("source": {}, )", json_string(bar.source));
    head += fmt::format(R"("steps": {})", bar.steps);
    if (bar.rows) head += fmt::format(R"(, "rows": {})", *bar.rows);
    if (bar.layout != Layout::cells)
        head += fmt::format(R"(, "layout": "{}")", layout_names.at(static_cast<size_t>(bar.layout)));
    if (bar.turn.clockwise != 0) head += fmt::format(R"(, "rotate": {})", bar.turn.clockwise);
    if (bar.turn.mirror) head += R"(, "mirror": true)";
    if (bar.metre) head += ", " + metre_member(*bar.metre);
    if (bar.key && std::exchange(in_force.key, bar.key) != bar.key)
        head += fmt::format(R"(, "key": "{}")", key_name(*bar.key));
    std::vector<std::string> lines{head};
    if (const auto changes = tempo_changes(score, bar, in_force); !changes.empty())
        lines.push_back(fmt::format(R"("tempo_changes": [{}])", fmt::join(changes, ", ")));
    if (!bar.picture.empty()) lines.push_back(R"("picture": )" + json_string(bar.picture));
    if (bar.corners) lines.push_back(R"("corners": )" + corners_json(*bar.corners));

    std::vector<std::string> notes(bar.notes.size());
    std::ranges::transform(bar.notes, notes.begin(), note_json);
    lines.push_back(R"("notes": )" + json_block("[]", notes, 3));
    // After the notes, so that a search for a pitch in the text finds a note first.
    if (!bar.row_pitches.empty()) {
        std::vector<std::string> names(bar.row_pitches.size());
        std::ranges::transform(bar.row_pitches, names.begin(),
                               [&](Pitch pitch) { return sound_name(pitch, instrument_of_rows(bar, {})); });
        lines.push_back(fmt::format(R"("pitches": ["{}"])", fmt::join(names, R"(", ")")));
    }
    if (bar.pitch_source) {
        const auto source = pitch_source_names.at(static_cast<size_t>(*bar.pitch_source));
        lines.back() += fmt::format(R"(, "pitches_from": "{}")", source);
    }
    std::ranges::move(doubt_members_json(bar, score.instrument, 2), std::back_inserter(lines));
    return json_block("{}", lines, 2);
}

std::string bars_json(const Score& score, std::span<const Bar> bars, InForce in_force) {
    std::vector<std::string> blocks;
    blocks.reserve(bars.size());
    for (const Bar& bar : bars) blocks.push_back(bar_json(score, bar, in_force));
    return json_block("[]", blocks, 1);
}

}  // namespace

std::string score_json(const Score& score, std::span<const Bar> muted_bars) {
    std::vector<std::string> lines{fmt::format(R"("notebar_score": {})", score_format),
                                   fmt::format(R"("tempo": {})", json_number(score.tempo)),
                                   fmt::format(R"("steps_per_beat": {})", score.steps_per_beat),
                                   fmt::format(R"("instrument": "{}")", instrument_name(score.instrument))};
    if (score.metre) lines.push_back(metre_member(*score.metre));
    const std::optional<Key> key = score.bars.empty() ? std::nullopt : score.bars.front().key;
    if (key) lines.push_back(fmt::format(R"("key": "{}")", key_name(*key)));
    if (!score.parts.empty()) {
        std::vector<std::string> names(score.parts.size());
        std::ranges::transform(score.parts, names.begin(), json_string);
        lines.push_back(fmt::format(R"("parts": [{}])", fmt::join(names, ", ")));
    }
    lines.push_back(R"("bars": )" + bars_json(score, score.bars, {key}));
    if (!muted_bars.empty()) lines.push_back(R"("muted_bars": )" + bars_json(score, muted_bars, {key}));
    return json_block("{}", lines, 0) + "\n";
}

}  // namespace notebar
