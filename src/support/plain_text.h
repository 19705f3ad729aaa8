#pragma once

#include <string>

namespace notebar {

// Blanks out what editors and people add to JSON (comments, trailing commas, no-break spaces) and makes every line
// end in a line feed. Nothing moves to another line.
void reduce_to_plain_json(std::string& text);

}  // namespace notebar
