#pragma once

#include <string>
#include <vector>

namespace notebar {

// Windows writes an archive's names in its country's code page, and does not say which. This turns those that are not
// UTF-8 into UTF-8, by the page in which they look most like words, and returns that page's language; or nothing if
// all were UTF-8.
std::string decode_names(std::vector<std::string>& names);

}  // namespace notebar
