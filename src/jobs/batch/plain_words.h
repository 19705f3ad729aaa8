#pragma once

#include <string>
#include <string_view>

// The page's readers hold a phone, and have no flags to give.
namespace notebar {

// A warning or a notice as a sentence, without the clauses that name a flag.
std::string plain_message(std::string_view message);

// What went wrong with a photo, and what to do.
std::string plain_advice(std::string_view error);

}  // namespace notebar
