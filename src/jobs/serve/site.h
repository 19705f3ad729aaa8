#pragma once

#include "jobs/serve/downloads.h"
#include "jobs/serve/http.h"
#include "jobs/serve/page_state.h"

namespace notebar {

// Inside the served folder, and inside that.
constexpr const char* results_folder = ".notebar-serve";
constexpr const char* choices_name = ".choices.json";

// What `answer` gives, or else its error in words for the person at the page. `on_fault` is told of one that is no
// visitor's doing.
HttpResponse answer_or_refusal(const std::function<HttpResponse()>& answer, const std::filesystem::path& folder,
                               const std::function<void(const std::string&)>& on_fault);

// What each path of the served page does. docs/serve.md lists them.
class Site {
public:
    explicit Site(const BatchSettings& settings);

    // `path` follows the key. Throws Refusal, Failure, and the JSON library's errors.
    HttpResponse answer(const std::string& path, const HttpRequest& request);

    // How to get the piano, if it is missing. Throws the Failure of a sound that cannot be opened.
    const std::string& sound_advice() const { return bank_.advice(); }

    // See Results.
    bool make_next() { return results_.make_next(); }

    // The Board of page/types.js for a score's first bar, as it would sound among the folder's.
    nlohmann::json board_of(Score score) const;

private:
    HttpResponse get(const std::string& path, const HttpRequest& request);
    HttpResponse post(const std::string& path, const HttpRequest& request);
    HttpResponse result_file(const std::filesystem::path& piece, const std::filesystem::path& file);
    HttpResponse note_sound(const HttpRequest& request) const;
    HttpResponse state(const HttpRequest& request, const std::filesystem::path& added = {});
    std::filesystem::path add_photo(const HttpRequest& request);
    Choices choices() const;
    void choose(const std::function<Choices(const Choices&)>& change);

    BatchSettings settings_;
    std::filesystem::path choices_file_;
    mutable std::mutex choosing_;
    Choices choices_;
    SoundBank bank_;
    Results results_;
    Editor editor_;
    Sounding sounding_;
    PageState page_;
    Downloads downloads_;
};

}  // namespace notebar
