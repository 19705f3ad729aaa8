#pragma once

#include <span>

#include "jobs/serve/http.h"

namespace notebar {

constexpr int most_upload_megabytes = 50;

// Saves the request's body in `folder` as it arrives, and returns its name there: a new one, of the harmless letters of
// `wished`, with the ending of its real format. Throws Refusal and leaves no file if it is cut off, too large or no
// photo.
std::filesystem::path save_upload(const HttpRequest& request, std::string_view wished,
                                  const std::filesystem::path& folder, std::span<const std::filesystem::path> reserved);

}  // namespace notebar
