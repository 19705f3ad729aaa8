#pragma once

#include <opencv2/core/types.hpp>
#include <string_view>

// What the label network is shown and what it tells apart. The painter labels its samples in these terms.
namespace notebar {

// In pixels. Any width will do for reading; the samples have this one.
inline const cv::Size label_window(96, 32);

// Capitals are not told from small letters. The first stands for no letter, and '?' for any that is not here.
constexpr std::u32string_view known_letters = U"_?0123456789abcdefghijklmnopqrstuvwxyz#,'бгджилпфцчшыьэюя";

// The place in known_letters of one of plain_letters().
constexpr int letter_index(char32_t letter) {
    constexpr std::u32string_view cyrillic = U"авезкмнорстухщъ";
    constexpr std::u32string_view look_alikes = U"abe3kmhopctyxшь";
    const std::size_t twin = cyrillic.find(letter);
    const std::size_t at = known_letters.find(twin == std::u32string_view::npos ? letter : look_alikes[twin]);
    return at == std::u32string_view::npos ? 1 : static_cast<int>(at);
}

// How the writing lies in the window: 0 to 3 quarter turns clockwise, and 4 more if it was mirrored before that.
constexpr int pose_count = 8;

}  // namespace notebar
