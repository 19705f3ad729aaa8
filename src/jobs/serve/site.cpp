#include "jobs/serve/site.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "jobs/batch/links.h"
#include "jobs/batch/page.h"
#include "jobs/batch/plain_words.h"
#include "jobs/serve/put_away.h"
#include "jobs/serve/upload.h"
#include "score/limits.h"
#include "score/names.h"
#include "score/score_json.h"
#include "support/output_file.h"
#include "support/text.h"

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

// For what the page asks for by a new address whenever it changes.
const std::map<std::string, std::string> kept_by_its_address{{"Cache-Control", "private, max-age=86400"}};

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
            fmt::format("{}", fmt::join({server_js, synth_js, looper_js, tapping_js, editing_js, corners_js, sound_js,
                                         song_js, stage_js, uploads_js, live_js, served_js},
                                        ""))};
}

HttpResponse json_response(std::string body) {
    return {.type = media_types.at(".json"), .body = std::move(body)};
}

}  // namespace

HttpResponse answer_or_refusal(const std::function<HttpResponse()>& answer, const fs::path& folder,
                               const std::function<void(const std::string&)>& on_fault) {
    const auto refused = [](HttpStatus status, std::string why) {
        return HttpResponse{status, "text/plain; charset=utf-8", std::move(why)};
    };
    const auto within_folder = [&](const std::string& text) {
        const std::string start = (folder / "").string();
        return text.starts_with(start) ? text.substr(start.size()) : text;
    };
    try {
        return answer();
    } catch (const Refusal& refusal) {
        return refused(refusal.status, refusal.what());
    } catch (const nlohmann::json::exception&) {
        return refused(HttpStatus::bad_request, "The request is not one that the page sends.");
    } catch (const Error& error) {
        return refused(HttpStatus::cannot_be_done,
                       plain_advice(error.kind(), within_folder(error.place()), within_folder(error.what())));
    } catch (const std::exception& error) {
        on_fault(error.what());
        return refused(HttpStatus::server_error, "Something went wrong in notebar. Its terminal says more.");
    }
}

Site::Site(const BatchSettings& settings)
    : settings_(settings),
      choices_file_(settings.output / choices_name),
      choices_(load_choices(choices_file_)),
      bank_(settings.sound, settings.preset.audio),
      results_(settings, bank_),
      editor_(results_, settings.preset),
      sounding_(settings_, results_, bank_),
      page_(settings_, results_, editor_, sounding_),
      downloads_(settings.output / downloads_folder, page_title(settings.folder), bank_) {}

HttpResponse Site::answer(const std::string& path, const HttpRequest& request) {
    if (request.method == "GET" || request.method == "HEAD") return get(path, request);
    if (request.method != "POST") throw Refusal(HttpStatus::wrong_method, "Only GET and POST are answered.");
    if (!request.length || !request.read_body)
        throw Refusal(HttpStatus::length_required, "Send the plain body, with its length.");
    return post(path, request);
}

HttpResponse Site::get(const std::string& path, const HttpRequest& request) {
    if (path == "sound") return note_sound(request);
    const fs::path piece = linked_file(parameter(request, "piece"));
    if (path == "photo")
        return {.type = media_types.at(".jpg"), .body = std::string(as_text(editor_.upright_picture(piece)))};
    if (constexpr std::string_view files = "files/"; path.starts_with(files))
        return result_file(piece, path.substr(files.size()));
    results_.glance();
    if (path.empty()) {
        return {.type = "text/html; charset=utf-8",
                .body = page_html(page_.news(choices(), "", "", {}), {}, live_additions())};
    }
    if (path == "state") return state(request);
    if (path == "tune") return json_response(sounding_.tune_of(sounding_.song(choices())).dump());
    for (const std::string ending : {".wav", ".mp3", ".mid", ".pdf", ".musicxml"}) {
        if (path == "song" + ending)
            return {.type = media_types.at(ending),
                    .file = downloads_.file_of(sounding_.song(choices()).score, ending)};
    }
    throw Refusal(HttpStatus::not_found, "There is no such page.");
}

HttpResponse Site::post(const std::string& path, const HttpRequest& request) {
    if (path == "choices") {
        const nlohmann::json changes = json_body(request);
        choose([&](const Choices& old) {
            for (const char* list : {"song", "layers"}) {
                if (changes.contains(list) && changes.at("was") != choices_json(old)[list])
                    throw Refusal(
                        HttpStatus::conflict,
                        "Someone else has just changed the song, so your change was not made. Look at it again.");
            }
            return changed(old, changes);
        });
        return state(request);
    }
    fs::path name = linked_file(parameter(request, "piece"));
    if (path == "change") {
        editor_.apply(name, parameter(request, "author"), json_body(request));
    } else if (path == "photos") {
        name = add_photo(request);
    } else if (path == "away") {
        editor_.alone([&] { put_away(results_.piece(name), settings_.folder); });
    } else if (path == "back") {
        editor_.alone([&] { fetch_back(name, settings_.folder); });
    } else {
        throw Refusal(HttpStatus::not_found, "There is no such page.");
    }
    results_.refresh();
    if (path == "change" || path == "photos") results_.outcome(name);
    return state(request, path == "photos" ? name : "");
}

fs::path Site::add_photo(const HttpRequest& request) {
    // A new photo must not step into the place that one which has gone still has in the song.
    std::vector<fs::path> reserved = photos_in(choices());
    std::ranges::move(photos_put_away(settings_.folder), std::back_inserter(reserved));
    fs::path name = save_upload(request, parameter(request, "name"), settings_.folder, reserved);
    const fs::path retaken = linked_file(parameter(request, "replaces"));
    if (retaken.empty()) return name;
    results_.refresh();
    // One that cannot be played replaces nothing.
    if (results_.outcome(name).score.empty()) return name;
    choose([&](const Choices& old) { return with_retake(old, retaken, name); });
    try {
        editor_.alone([&] { put_away(results_.piece(retaken), settings_.folder); });
    } catch (const Refusal&) {
        // The new photo is saved, and the old one stays in view or has gone already.
    }
    return name;
}

// Only what batch made for that piece is ever sent, so no name in a request leads anywhere else.
HttpResponse Site::result_file(const fs::path& piece, const fs::path& file) {
    const Outcome outcome = results_.outcome(piece);
    const bool is_picture = std::ranges::count(outcome.pictures, file) > 0;
    if (std::ranges::count(outcome.overlays, file) > 0)
        return {.type = "image/jpeg", .body = results_.overlay(piece, file)};
    if (file.empty() || (!is_picture && file != outcome.audio && file != outcome.score))
        throw Refusal(HttpStatus::not_found, "That photo has no such file.");
    if (file == outcome.score) return json_response(score_json(sounding_.piece_score(outcome, choices())));
    HttpResponse response{.type = media_types.at(file.extension()), .file = settings_.output / file};
    if (file == outcome.audio) response.file = downloads_.file_of(sounding_.piece_score(outcome, choices()), ".wav");
    if (is_picture) response.headers = kept_by_its_address;
    return response;
}

HttpResponse Site::note_sound(const HttpRequest& request) const {
    const std::optional<Instrument> instrument = parse_instrument(parameter(request, "instrument"));
    const Pitch pitch{parse_integer(parameter(request, "pitch")).value_or(-1)};
    const int velocity = parse_integer(parameter(request, "velocity")).value_or(0);
    const double seconds = parse_number(parameter(request, "seconds")).value_or(0);
    if (!instrument || pitch < lowest_pitch || pitch > highest_pitch || velocity < 1 || velocity > max_velocity ||
        !(seconds > 0))
        throw Refusal(HttpStatus::bad_request, "There is no such note.");
    return {.type = "application/octet-stream",
            .body = sounding_.note_samples(*instrument, pitch, velocity, std::min<double>(seconds, max_note_seconds)),
            .headers = kept_by_its_address};
}

HttpResponse Site::state(const HttpRequest& request, const fs::path& added) {
    const std::string author = parameter(request, "author");
    return json_response(request.query.contains("since")
                             ? page_.news(choices(), parameter(request, "since"), author, added)
                             : page_.whole(choices(), author, added));
}

nlohmann::json Site::board_of(Score score) const {
    return sounding_.board_of(sounding_.with_choices(std::move(score), {}, choices()), 0);
}

Choices Site::choices() const {
    const std::scoped_lock lock(choosing_);
    return choices_;
}

void Site::choose(const std::function<Choices(const Choices&)>& change) {
    const std::scoped_lock lock(choosing_);
    const Choices chosen = change(choices_);
    write_file(choices_file_, choices_json(chosen).dump(2) + "\n");
    choices_ = chosen;
}

}  // namespace notebar
