#pragma once

#include <map>

#include "paper/sheet/voices.h"

namespace notebar {

// By the part's name, which may be empty, and the instrument.
using NotesOfParts = std::map<std::pair<std::string, Instrument>, std::vector<Span>>;

// In the `order` of their names, with drums last. The two hands of a keyboard become one part, with a staff each.
std::vector<Part> write_parts(const NotesOfParts& notes, const std::vector<std::string>& order,
                              const std::vector<Measure>& measures);

// A user's text as a page may hold it.
std::string page_text(std::string_view text);

}  // namespace notebar
