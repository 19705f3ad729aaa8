#include "jobs/batch/page.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "jobs/batch/links.h"
#include "jobs/batch/plain_words.h"
#include "jobs/batch/report.h"
#include "support/json.h"
#include "support/text.h"

namespace notebar {
namespace {

#include "page_files.inc"

std::string html(std::string_view text) {
    std::string escaped;
    for (const char c : printable(text)) {
        const bool markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
        escaped += markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
    }
    return escaped;
}

std::string advice_for(const Outcome& outcome) {
    return outcome.error.empty() ? "" : plain_advice(outcome.error_kind, outcome.error_place, outcome.error);
}

std::string plain_list(std::span<const Outcome> outcomes) {
    std::string items;
    for (const Outcome& outcome : outcomes) {
        items += fmt::format("<h2>{}</h2>", html(outcome.name.native()));
        if (!outcome.error.empty()) items += fmt::format("<p>{}</p>", html(advice_for(outcome)));
        for (const std::string& warning : outcome.warnings)
            items += fmt::format("<p>{}</p>", html(plain_message(warning)));
        if (!outcome.audio.empty())
            items += fmt::format(R"(<audio controls preload="none" src="{}"></audio>)", link_to(outcome.audio));
        for (const auto& overlay : outcome.overlays)
            items += fmt::format(R"(<img loading="lazy" alt="" src="{}">)", link_to(overlay));
        items += '\n';
    }
    return items;
}

}  // namespace

std::string piece_json(const Outcome& outcome) {
    nlohmann::json json = nlohmann::json::parse(outcome.card.empty() ? R"({"boards": [], "order": []})" : outcome.card);
    json["warnings"] = nlohmann::json::array();
    for (const std::string& warning : outcome.other_warnings) json["warnings"].push_back(plain_message(warning));
    json["id"] = link_to(outcome.name);
    json["name"] = printable(outcome.name.native());
    json["status"] = status_name(outcome.status());
    json["corrected"] = outcome.corrected;
    json["notes"] = outcome.notes;
    json["seconds"] = outcome.seconds;
    json["audio"] = link_to(outcome.audio);
    json["score"] = link_to(outcome.score);
    json["advice"] = advice_for(outcome);
    json["picture"] = outcome.card.empty() && !outcome.pictures.empty() ? link_to(outcome.pictures.front()) : "";
    json["overlays"] = nlohmann::json::array();
    for (const auto& overlay : outcome.overlays) json["overlays"].push_back(link_to(overlay));
    return json.dump();
}

std::string page_title(const std::filesystem::path& folder) {
    std::error_code missing;
    return printable(std::filesystem::canonical(folder, missing).filename().native());
}

std::string page_data(const std::filesystem::path& folder, std::span<const Outcome> outcomes, std::string_view live) {
    std::vector<std::string> pieces(outcomes.size());
    std::ranges::transform(outcomes, pieces.begin(), piece_json);
    return fmt::format("{{\"title\": {}, \"live\": {}, \"pieces\": [\n{}]}}", json_string(page_title(folder)), live,
                       fmt::join(pieces, ",\n"));
}

std::string page_html(std::string_view data, std::span<const Outcome> outcomes, const PageAdditions& additions) {
    // With no "<" in it, no text can end the element that holds the data.
    std::string inert;
    for (const char c : data) inert += c == '<' ? "\\u003c" : std::string(1, c);
    return fmt::format(
        fmt::runtime(page_files::page_html), fmt::arg("style", std::string(page_files::page_css) + additions.style),
        fmt::arg("list", plain_list(outcomes)), fmt::arg("data", inert),
        fmt::arg("script", fmt::format("{}{}{}{}{}", page_files::dom_js, page_files::player_js, page_files::board_js,
                                       page_files::cards_js,
                                       additions.script.empty() ? page_files::folder_js : additions.script)));
}

}  // namespace notebar
