#pragma once

#include "jobs/serve/downloads.h"
#include "jobs/serve/editor.h"
#include "jobs/serve/http.h"

namespace notebar {

// What each path of the served page does. docs/serve.md lists them.
class Site {
public:
    explicit Site(const BatchSettings& settings);

    // `path` follows the key. Throws Refusal, Failure, and the JSON library's errors.
    HttpResponse answer(const std::string& path, const HttpRequest& request);

    // How to get the piano, if it is missing. Throws the Failure of a sound that cannot be opened.
    const std::string& sound_advice() const { return bank_.advice(); }

private:
    HttpResponse get(const std::string& path, const HttpRequest& request);
    HttpResponse post(const std::string& path, const HttpRequest& request);
    HttpResponse result_file(const std::filesystem::path& piece, const std::filesystem::path& file);
    std::string state(const std::string& author, const std::filesystem::path& added = {});
    Choices choices() const;
    void choose(const nlohmann::json& changes);

    BatchSettings settings_;
    std::filesystem::path choices_file_;
    mutable std::mutex choosing_;
    Choices choices_;
    SoundBank bank_;
    Results results_;
    Editor editor_;
    Downloads downloads_;
};

}  // namespace notebar
