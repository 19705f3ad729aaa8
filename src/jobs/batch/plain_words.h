#pragma once

#include <string>
#include <string_view>

#include "support/error.h"

// The page's readers hold a phone, and have no flags to give.
namespace notebar {

// A message as a sentence, without the clauses that name a flag.
std::string plain_message(std::string_view message);

// What went wrong with a photo, and what to do. `place` is the photo among several that failed, if any, and `message`
// the terminal's words.
std::string plain_advice(FailureKind kind, std::string_view place, std::string_view message);

}  // namespace notebar
