#include "photo/labels/spelling.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "photo/labels/letters.h"

namespace notebar {
namespace {

// A word is given up once its start has no more than this probability.
constexpr double hopeless_start = 1e-11;
// The probability of each letter of a legible label, as a geometric mean.
constexpr double legible_letter = 0.33;
constexpr int most_strips = 128;

Spelling::Chance chance_in(const cv::Mat1f& look, std::u32string_view word) {
    // That the letters so far fill the first so many strips, and end with a gap or with the last of them.
    using Ends = std::array<float, most_strips + 1>;
    const int strips = std::min(look.rows, most_strips);
    Ends in_gap;
    Ends in_letter;
    in_gap[0] = 1;
    for (int strip = 0; strip < strips; ++strip) in_gap[strip + 1] = in_gap[strip] * look(strip, 0);
    std::fill_n(in_letter.begin(), strips + 1, 0.F);
    double start = 1;
    int last = 0;
    for (const char32_t next : word) {
        const int letter = letter_index(next);
        start = 0;
        float gap = 0;
        float held = 0;
        for (int strip = 0; strip < strips; ++strip) {
            // A doubled letter needs a gap between the two.
            const float ready = in_gap[strip] + (letter == last ? 0 : in_letter[strip]);
            start += ready * look(strip, letter);
            in_gap[strip] = gap;
            in_letter[strip] = held;
            gap = (gap + held) * look(strip, 0);
            held = (held + ready) * look(strip, letter);
        }
        if (start < hopeless_start) return {};
        in_gap[strips] = gap;
        in_letter[strips] = held;
        last = letter;
    }
    return {in_gap[strips] + in_letter[strips], start};
}

}  // namespace

Spelling::Chance Spelling::chance_of(std::u32string_view word) const {
    if (looks.empty()) return word.empty() ? Chance{1, 1} : Chance{};
    Chance mean;
    for (const cv::Mat1f& look : looks) {
        const Chance chance = chance_in(look, word);
        mean.whole += chance.whole / static_cast<double>(looks.size());
        mean.start += chance.start / static_cast<double>(looks.size());
    }
    return mean;
}

bool Spelling::is_legible() const {
    const std::u32string letters = likeliest();
    return !letters.empty() && chance_of(letters).whole > std::pow(legible_letter, letters.size());
}

std::u32string Spelling::likeliest() const {
    std::u32string letters;
    std::ptrdiff_t last = 0;
    for (int strip = 0; !looks.empty() && strip < looks[0].rows; ++strip) {
        const float* chances = looks[0][strip];
        const std::ptrdiff_t letter = std::max_element(chances, chances + looks[0].cols) - chances;
        if (letter != 0 && letter != last) letters += known_letters[letter];
        last = letter;
    }
    return letters;
}

}  // namespace notebar
