#pragma once

#include "photo/labels/letters.h"
#include "photo/labels/spelling.h"
#include "score/plain_letters.h"
#include "support/text.h"

namespace notebar::testing {

// A label that plainly says `text`, or with "c|g" either of two words alike.
inline Spelling spelling_of(std::string_view text) {
    constexpr float slip = 1e-5F;
    Spelling spelling;
    for (const std::string_view word : split(text, '|')) {
        const std::u32string letters = plain_letters(word);
        cv::Mat1f& look = spelling.looks.emplace_back(2 * static_cast<int>(letters.size()) + 1,
                                                      static_cast<int>(known_letters.size()), slip);
        for (int strip = 0; strip < look.rows; ++strip)
            look(strip, strip % 2 == 0 ? 0 : letter_index(letters[strip / 2])) =
                1 - slip * static_cast<float>(look.cols);
    }
    return spelling;
}

}  // namespace notebar::testing
