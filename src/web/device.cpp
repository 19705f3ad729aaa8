#include "web/device.h"

#include <nlohmann/json.hpp>

#include "jobs/batch/plain_words.h"
#include "jobs/batch/record.h"
#include "photo/load/load.h"
#include "support/output_file.h"
#include "support/text.h"
#include "web/camera_board.h"
#include "web/class_zip.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_body_megabytes = 256;

HttpResponse as_json(const nlohmann::json& value) {
    return {.type = "application/json", .body = value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)};
}

const std::string& required(const HttpRequest& request, const char* name) {
    const auto found = request.query.find(name);
    if (found == request.query.end()) throw Refusal(HttpStatus::bad_request, "The request is not whole.");
    return found->second;
}

fs::path class_named_in(const HttpRequest& request) {
    const std::string& name = required(request, "class");
    if (name.empty() || name.starts_with('.') || name.find_first_of("/\\") != std::string::npos)
        throw Refusal(HttpStatus::bad_request, "A class cannot have that name.");
    return fs::path("classes") / name;
}

BatchSettings prepared(const fs::path& folder) {
    make_folder(folder / results_folder / records_folder);
    return {.folder = folder,
            .output = folder / results_folder,
            .threads = 0,
            .links = Links::skipped,
            .preset = load_preset("default")};
}

}  // namespace

Device::Device(fs::path home) : home_(std::move(home)) {
    make_folder(home_ / "classes");
}

std::string Device::answer(const std::string& request) {
    std::string fault;
    HttpResponse response = answer_or_refusal(
        [&] {
            const nlohmann::json asked = nlohmann::json::parse(request);
            HttpRequest whole{.method = "GET", .path = asked.at("path"), .query = asked.at("query")};
            if (fs::exists(body_file())) {
                whole.method = "POST";
                whole.length = fs::file_size(body_file());
                whole.read_body = [&](const auto& take) {
                    return take(as_text(read_file(body_file(), most_body_megabytes)));
                };
            }
            return route(whole);
        },
        settings_.folder, [&](const std::string& what) { fault = what; });
    // There is no terminal to look at.
    if (!fault.empty()) response.body = "Something went wrong in notebar (" + printable(fault) + "). Reload the page.";
    if (response.file.empty()) write_file(response.file = home_ / "answer", response.body);
    return as_json({{"status", response.status}, {"type", response.type}, {"file", response.file.string()}}).body;
}

HttpResponse Device::route(const HttpRequest& request) {
    if (request.path == "open") {
        open(home_ / class_named_in(request));
        return {};
    }
    if (request.path == "unzip") {
        std::vector<std::string> notices;
        try {
            notices = unpack_class(body_file(), home_ / class_named_in(request));
        } catch (const Failure& error) {
            const std::string_view why = error.what();
            const std::string place = body_file().string() + ": ";
            throw Failure(std::string(why.substr(why.starts_with(place) ? place.size() : 0)));
        }
        for (std::string& notice : notices) notice = plain_message(notice);
        return as_json(notices);
    }
    if (!site_) throw Refusal(HttpStatus::conflict, "No class is open.");
    if (request.path == "work") return as_json(site_->make_next());
    if (request.path == "rehearse") return rehearse(request);
    if (request.path == "class.zip") {
        pack_class(settings_.folder, home_ / "answer");
        return {.type = "application/zip", .file = home_ / "answer"};
    }
    if (request.path != "frame") return site_->answer(request.path, request);
    if (!tracker_ || request.query.contains("first")) tracker_.emplace(settings_.preset);
    return as_json(sighting(*tracker_, read_file(body_file(), most_body_megabytes),
                            parse_integer(required(request, "width")).value_or(0),
                            parse_number(required(request, "seconds")).value_or(0), *site_));
}

HttpResponse Device::rehearse(const HttpRequest& request) {
    // A phone's photo is decoded at a quarter of its size, by other code than a small one.
    decode_photo(read_file(body_file(), most_body_megabytes), {.min_long_side = LoadOptions{}.min_long_side / 4});
    const fs::path folder = home_ / "rehearsal";
    Site(prepared(folder)).answer("photos", request);
    fs::remove_all(folder);
    const HttpRequest note{.method = "GET",
                           .query = {{"instrument", "piano"}, {"pitch", "60"}, {"velocity", "100"}, {"seconds", "1"}}};
    return site_->answer("sound", note);
}

// The class that was open stays so if this one cannot be.
void Device::open(const fs::path& folder) {
    const BatchSettings settings = prepared(folder);
    site_ = std::make_unique<Site>(settings);
    settings_ = settings;
}

}  // namespace notebar
