#pragma once

#include <filesystem>
#include <string_view>

#include "cli/console.h"

// What an output would replace is kept as FILE.old, with a notice, where notebar could not make it again.
namespace notebar {

// It may hold a person's corrections.
void keep_other_score(const std::filesystem::path& file, std::string_view replacement, const Console& console);

// It may be a photo.
void keep_other_picture(const std::filesystem::path& file, const Console& console);

}  // namespace notebar
