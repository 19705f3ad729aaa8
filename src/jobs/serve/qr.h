#pragma once

#include <string>
#include <vector>

namespace notebar {

// Draws `text` as a QR code for a terminal, two rows of modules a line, in dark blocks with a light border.
using QrModule = void(const std::string& text, std::vector<std::string>& lines);

}  // namespace notebar
