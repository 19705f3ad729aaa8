#include "score/doubt_json.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "score/doubt_words.h"

namespace notebar {
namespace {

std::string doubt_json(const Doubt& doubt, const std::string& warning) {
    const auto place = [](Cell cell) { return fmt::format(R"({{"step": {}, "row": {}}})", cell.step, cell.row); };
    std::string line = fmt::format(R"({{"kind": "{}", "strength": {})", kind_name(doubt.kind),
                                   json_number(std::round(strength_of(doubt) * 100) / 100));
    if (doubt.cell) line += R"(, "at": )" + place(*doubt.cell);
    if (doubt.other_cell) line += R"(, "and": )" + place(*doubt.other_cell);
    if (doubt.last_cell) line += R"(, "to": )" + place(*doubt.last_cell);
    if (doubt.side) line += fmt::format(R"(, "side": "{}")", side_names.at(static_cast<std::size_t>(*doubt.side)));
    return line + R"(, "warning": )" + warning + "}";
}

Doubt read_doubt(const JsonValue& json, const std::string& warning, const Bar& bar) {
    const auto place = [&](std::string_view key) -> std::optional<Cell> {
        const JsonValue* cell = json.find(key);
        if (cell == nullptr) return std::nullopt;
        return Cell{cell->require("step").as_integer(0, bar.steps - 1),
                    cell->require("row").as_integer(0, static_cast<int>(bar.row_pitches.size()) - 1)};
    };
    Doubt doubt{.kind = kind_named(json.require("kind").as_text()), .saved_words = warning};
    if (const JsonValue* side = json.find("side")) doubt.side = static_cast<Side>(side->as_choice(side_names));
    const double strength = json.require("strength").as_number(0, 1);
    if (strength != strength_of(doubt)) doubt.strength = strength;
    // The place is worded anew, since the rows may get other pitches.
    const std::size_t colon = warning.find(": ");
    if (colon == std::string::npos || json.find("at") == nullptr) return doubt;
    doubt.cell = place("at");
    doubt.other_cell = place("and");
    doubt.last_cell = place("to");
    doubt.saved_words = warning.substr(colon + 2);
    return doubt;
}

}  // namespace

std::vector<std::string> doubt_members_json(const Bar& bar, Instrument instrument, int depth) {
    std::vector<std::string> warnings;
    std::vector<std::string> doubts;
    for (const Doubt& doubt : bar.doubts)
        doubts.push_back(doubt_json(doubt, warnings.emplace_back(json_string(warning_of(doubt, bar, instrument)))));
    std::vector members{R"("warnings": )" + json_block("[]", warnings, depth + 1)};
    if (!doubts.empty()) members.push_back(R"("doubts": )" + json_block("[]", doubts, depth + 1));
    return members;
}

std::vector<Doubt> read_doubts(const JsonValue& json, const Bar& bar) {
    std::map<std::string, Doubt> by_warning;
    const JsonValue* entries = json.find("doubts");
    for (const JsonValue& entry : entries != nullptr ? std::span(entries->children) : std::span<const JsonValue>()) {
        try {
            const std::string& warning = entry.require("warning").as_text();
            by_warning.emplace(warning, read_doubt(entry, warning, bar));
        } catch (const Failure&) {
            // Its warning stands by itself.
        }
    }
    std::vector<Doubt> doubts;
    const JsonValue* warnings = json.find("warnings");
    for (const JsonValue& warning :
         warnings != nullptr ? std::span(warnings->as_list()) : std::span<const JsonValue>()) {
        const auto known = by_warning.find(warning.as_text());
        doubts.push_back(known != by_warning.end() ? known->second : Doubt{.saved_words = warning.text});
    }
    return doubts;
}

}  // namespace notebar
