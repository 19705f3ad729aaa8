#include "jobs/batch/report.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/json.h"

namespace notebar {
namespace {

template <class Texts>
std::string list_json(const Texts& texts) {
    std::vector<std::string> entries;
    entries.reserve(texts.size());
    for (const auto& text : texts) entries.push_back(json_string(std::string(text)));
    return json_block("[]", entries, 3);
}

std::string outcome_json(const Outcome& outcome) {
    const auto text_or_null = [](const std::string& text) { return text.empty() ? "null" : json_string(text); };
    const std::array lines{R"("source": )" + json_string(outcome.name.native()),
                           R"("status": )" + json_string(status_name(outcome.status())),
                           R"("error": )" + text_or_null(outcome.error),
                           R"("warnings": )" + list_json(outcome.warnings),
                           R"("notices": )" + list_json(outcome.notices),
                           fmt::format(R"("corrected": {})", outcome.corrected),
                           R"("audio": )" + text_or_null(outcome.audio),
                           R"("score": )" + text_or_null(outcome.score),
                           R"("overlays": )" + list_json(outcome.overlays),
                           R"("notes": )" + std::to_string(outcome.notes),
                           R"("seconds": )" + json_number(outcome.seconds)};
    return json_block("{}", lines, 2);
}

}  // namespace

std::string_view status_name(Status status) {
    return status == Status::failed ? "failed" : status == Status::doubtful ? "doubtful" : "ok";
}

std::string report_json(std::span<const Outcome> outcomes) {
    const Tally counts = tally(outcomes);
    std::vector<std::string> pieces(outcomes.size());
    std::ranges::transform(outcomes, pieces.begin(), outcome_json);
    const std::array lines{
        std::string(R"("notebar_report": 1)"),
        fmt::format(R"("ok": {}, "doubtful": {}, "failed": {})", counts.ok, counts.doubtful, counts.failed),
        R"("pieces": )" + json_block("[]", pieces, 1)};
    return json_block("{}", lines, 0) + "\n";
}

}  // namespace notebar
