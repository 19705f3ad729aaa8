#pragma once

#include <string>
#include <string_view>

namespace notebar {

// A word without what makes no difference to a name: "Ré" and "RE" give "re", "Hi-hat" gives "hihat", "B♭" gives "bb".
// Letters are small and lose their accents; spaces, hyphens, underscores, full stops, brackets and naturals go.
std::u32string plain_letters(std::string_view text);

}  // namespace notebar
