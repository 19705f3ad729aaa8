#include "jobs/serve/site.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "jobs/batch/links.h"
#include "jobs/batch/page.h"
#include "jobs/serve/upload.h"
#include "preset/scales.h"
#include "score/names.h"
#include "support/output_file.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

#include "live_files.inc"

const std::map<std::string, std::string> media_types{{".jpg", "image/jpeg"},
                                                     {".json", "application/json"},
                                                     {".wav", "audio/wav"},
                                                     {".mp3", "audio/mpeg"},
                                                     {".mid", "audio/midi"},
                                                     {".pdf", "application/pdf"},
                                                     {".musicxml", "application/vnd.recordare.musicxml+xml"}};

std::string parameter(const HttpRequest& request, const char* name) {
    const auto found = request.query.find(name);
    return found == request.query.end() ? "" : found->second;
}

nlohmann::json json_body(const HttpRequest& request) {
    constexpr std::size_t longest = 256 << 10;
    constexpr int deepest = 8;
    if (request.length > longest) throw Refusal(HttpStatus::too_large, "The request is too long.");
    std::string body;
    if (!request.read_body([&](std::string_view bytes) { return body.append(bytes).size() <= longest; }))
        throw Refusal(HttpStatus::bad_request, "Only a part of the request arrived.");
    // Copying and comparing go down the stack as far as a value is nested.
    return nlohmann::json::parse(body, [](int depth, nlohmann::json::parse_event_t, nlohmann::json&) {
        if (depth > deepest) throw Refusal(HttpStatus::bad_request, "The request is nested too deeply.");
        return true;
    });
}

PageAdditions live_additions() {
    using namespace live_files;
    return {std::string(live_css),
            fmt::format("{}{}{}{}{}{}", server_js, editing_js, corners_js, song_js, uploads_js, live_js)};
}

HttpResponse json_response(std::string body) {
    return {.type = media_types.at(".json"), .body = std::move(body)};
}

}  // namespace

Site::Site(const BatchSettings& settings)
    : settings_(settings),
      choices_file_(settings.output / ".choices.json"),
      choices_(load_choices(choices_file_)),
      bank_(settings.sound, settings.preset.audio),
      results_(with_choices(settings, choices_), bank_),
      editor_(results_, settings.preset),
      downloads_(settings.output / ".songs", results_, bank_) {}

HttpResponse Site::answer(const std::string& path, const HttpRequest& request) {
    if (request.method == "GET" || request.method == "HEAD") return get(path, request);
    if (request.method != "POST") throw Refusal(HttpStatus::wrong_method, "Only GET and POST are answered.");
    if (!request.length || !request.read_body)
        throw Refusal(HttpStatus::length_required, "Send the plain body, with its length.");
    return post(path, request);
}

HttpResponse Site::get(const std::string& path, const HttpRequest& request) {
    const fs::path piece = linked_file(parameter(request, "piece"));
    if (path.empty() || path == "state") {
        results_.refresh();
        std::string data = state(parameter(request, "author"));
        if (path == "state") return json_response(std::move(data));
        return {.type = "text/html; charset=utf-8", .body = page_html(data, {}, live_additions())};
    }
    if (path == "photo")
        return {.type = media_types.at(".jpg"), .body = std::string(as_text(editor_.upright_picture(piece)))};
    if (constexpr std::string_view files = "files/"; path.starts_with(files))
        return result_file(piece, path.substr(files.size()));
    for (const std::string ending : {".wav", ".mp3", ".mid", ".pdf", ".musicxml"}) {
        if (path != "song" + ending) continue;
        results_.refresh();
        const Choices chosen = choices();
        return {.type = media_types.at(ending),
                .file = downloads_.song_file(chosen.song, with_choices(settings_, chosen), ending)};
    }
    throw Refusal(HttpStatus::not_found, "There is no such page.");
}

HttpResponse Site::post(const std::string& path, const HttpRequest& request) {
    const std::string author = parameter(request, "author");
    if (path == "choices") {
        choose(json_body(request));
        return json_response(state(author));
    }
    fs::path name = linked_file(parameter(request, "piece"));
    if (path == "change") {
        editor_.apply(name, author, json_body(request));
    } else if (path == "photos") {
        name = save_upload(request, parameter(request, "name"), settings_.folder);
    } else {
        throw Refusal(HttpStatus::not_found, "There is no such page.");
    }
    results_.refresh();
    results_.outcome(name);
    return json_response(state(author, path == "photos" ? name : ""));
}

// Only what batch made for that piece is ever sent, so no name in a request leads anywhere else.
HttpResponse Site::result_file(const fs::path& piece, const fs::path& file) {
    const Outcome outcome = results_.outcome(piece);
    const bool is_picture = std::ranges::count(outcome.pictures, file) > 0;
    if (file.empty() || (!is_picture && file != outcome.audio && file != outcome.score &&
                         std::ranges::count(outcome.overlays, file) == 0))
        throw Refusal(HttpStatus::not_found, "That photo has no such file.");
    HttpResponse response{.type = media_types.at(file.extension()), .file = settings_.output / file};
    // The page asks for a picture by a new address whenever it changes.
    if (is_picture) response.headers["Cache-Control"] = "private, max-age=86400";
    return response;
}

std::string Site::state(const std::string& author, const fs::path& added) {
    const std::span<const std::string_view> instruments = instrument_names();
    nlohmann::json live{{"choices", choices_json(choices())},
                        {"usualTempo", settings_.preset.song.tempo.value_or(Score{}.tempo)},
                        {"instruments", std::vector(instruments.begin(), instruments.end())},
                        {"scales", scale_names},
                        {"uploadMegabytes", most_upload_megabytes},
                        {"added", link_to(added)},
                        {"pieces", nlohmann::json::object()}};
    std::vector<Outcome> outcomes;
    for (Results::Entry& entry : results_.entries()) {
        live["pieces"][link_to(entry.piece.name)] = {{"version", entry.version},
                                                     {"edition", entry.made},
                                                     {"photo", photo_stamp(entry.piece)},
                                                     {"busy", entry.made != entry.wanted},
                                                     {"canUndo", editor_.can_undo(entry.piece.name, author)}};
        outcomes.push_back(std::move(entry.outcome));
    }
    return page_data(settings_.folder, outcomes, live.dump());
}

Choices Site::choices() const {
    const std::scoped_lock lock(choosing_);
    return choices_;
}

void Site::choose(const nlohmann::json& changes) {
    const std::scoped_lock lock(choosing_);
    if (changes.contains("song") && changes.at("was") != choices_json(choices_)["song"])
        throw Refusal(HttpStatus::conflict,
                      "Someone else has just changed the song, so your change was not made. Look at it again.");
    const Choices chosen = changed(choices_, changes);
    write_file(choices_file_, choices_json(chosen).dump(2) + "\n");
    choices_ = chosen;
    results_.use(with_choices(settings_, choices_));
}

}  // namespace notebar
