#include <fmt/core.h>

#include <array>

#include "jobs/batch/report.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr std::string_view page_style = R"(
:root { color-scheme: light dark; --page: #f4f3ef; --card: #fff; --ink: #1d1d1b; --faint: #5f5e59; --link: #0b57a4;
  --failed: #b3261e; --doubtful: #8a5300; --ok: #1e6b34; }
@media (prefers-color-scheme: dark) {
  :root { --page: #171716; --card: #262624; --ink: #eeede8; --faint: #b0aea6; --link: #8fc1ff;
    --failed: #ff9a90; --doubtful: #f3c064; --ok: #8bd49c; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1rem; max-width: 80rem; background: var(--page); color: var(--ink);
  font: 1rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: .5rem 0 0; font-size: 1.6rem; }
h2 { margin: 1.6rem 0 .6rem; font-size: 1.15rem; color: var(--status); }
h3 { margin: 0; font-size: 1rem; }
p, ul { margin: .4rem 0 0; }
ul { padding-left: 1.1rem; }
a { color: var(--link); }
.failed { --status: var(--failed); } .doubtful { --status: var(--doubtful); } .ok { --status: var(--ok); }
.cards { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr)); align-items: start; }
article { padding: .8rem; background: var(--card); border-top: 4px solid var(--status); border-radius: .4rem; }
img, audio { display: block; width: 100%; margin-top: .6rem; }
img { aspect-ratio: 4 / 3; object-fit: contain; background: var(--page); }
.facts { color: var(--faint); }
)";

std::string html(std::string_view text) {
    std::string escaped;
    for (const char c : printable(text)) {
        const bool markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
        escaped += markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
    }
    return escaped;
}

// Byte by byte, so that any file name is a relative link to just that file.
std::string link(const std::filesystem::path& path) {
    std::string url;
    for (const char c : path.native()) {
        const bool letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        const bool plain = letter || (c >= '-' && c <= '9') || c == '_';  // the range holds "-./" and the digits
        url += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
    return url;
}

std::string card(const Outcome& outcome) {
    const std::string name = html(outcome.name.native());
    std::string text = fmt::format("<article>\n<h3 dir=\"auto\">{}</h3>\n", name);
    if (!outcome.error.empty()) text += fmt::format("<p>{}</p>\n", html(outcome.error));
    std::string items;
    for (const std::string& warning : outcome.warnings) items += fmt::format("<li>{}</li>", html(warning));
    if (!items.empty()) text += fmt::format("<ul>{}</ul>\n", items);
    if (!outcome.audio.empty()) {
        text += fmt::format("<audio controls preload=\"none\" src=\"{}\" aria-label=\"{}\"></audio>\n",
                            link(outcome.audio), name);
    }
    for (const auto& overlay : outcome.overlays) {
        text += fmt::format("<a href=\"{0}\"><img loading=\"lazy\" src=\"{0}\" alt=\"The notes read from {1}\"></a>\n",
                            link(overlay), name);
    }
    if (!outcome.audio.empty()) {
        text += fmt::format(
            "<p class=\"facts\">{}, {:.1f} s &middot; <a href=\"{}\">audio</a> &middot; <a href=\"{}\">score</a></p>\n",
            counted(outcome.notes, "note"), outcome.seconds, link(outcome.audio), link(outcome.score));
    }
    return text + "</article>\n";
}

}  // namespace

std::string report_page(std::string_view title, std::span<const Outcome> outcomes) {
    const Tally counts = tally(outcomes);
    std::string page = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0} - notebar</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
<p class="facts">{2}: {3} ok, {4} doubtful, {5} failed</p>
)",
                                   html(title), page_style, counted(std::ssize(outcomes), "piece"), counts.ok,
                                   counts.doubtful, counts.failed);

    constexpr std::array<std::pair<Status, std::string_view>, 3> sections{
        {{Status::failed, "Failed"},
         {Status::doubtful, "Doubtful: check the marked places"},
         {Status::ok, "Read with no doubt"}}};
    for (const auto& [status, heading] : sections) {
        std::string cards;
        for (const Outcome& outcome : outcomes) {
            if (outcome.status() == status) cards += card(outcome);
        }
        if (cards.empty()) continue;
        page += fmt::format("<section class=\"{}\">\n<h2>{}</h2>\n<div class=\"cards\">\n{}</div>\n</section>\n",
                            status_name(status), heading, cards);
    }
    return page + "</body>\n</html>\n";
}

}  // namespace notebar
