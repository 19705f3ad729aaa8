#include "score/plain_letters.h"

#include "support/text.h"

namespace notebar {

std::u32string plain_letters(std::string_view text) {
    constexpr std::u32string_view marked = U"àáâãäåçèéêëìíîïñòóôõöøùúûüýÿёй♭♯＃’′‘`´";
    constexpr std::u32string_view unmarked = U"aaaaaaceeeeiiiinoooooouuuuyyеиb##'''''";
    static_assert(marked.size() == unmarked.size());
    constexpr std::u32string_view dropped = U" \t-_.()♮";
    std::u32string letters;
    while (!text.empty()) {
        const char32_t letter = small_letter(take_character(text).value_or('?'));
        if (dropped.find(letter) != std::u32string_view::npos) continue;
        const std::size_t at = marked.find(letter);
        letters += at == std::u32string_view::npos ? letter : unmarked[at];
    }
    return letters;
}

}  // namespace notebar
