#include "train/label_text.h"

#include "support/text.h"

namespace notebar::train {
namespace {

enum class Case { small, first, capitals };

std::string_view one_from(paint::Dice& dice, std::string_view spaced) {
    const std::vector<std::string_view> options = split(spaced, ' ');
    return options[dice.whole(0, static_cast<int>(options.size()) - 1)];
}

// For Latin-1 and Cyrillic, whose capitals lie just below their small letters.
std::string in_case(std::string_view small, Case kind) {
    constexpr char32_t distance = 'a' - 'A';
    std::string text;
    while (!small.empty()) {
        char32_t letter = take_character(small).value_or('?');
        const bool raised = kind == Case::capitals || (kind == Case::first && text.empty());
        if (raised && small_letter(letter - distance) == letter) letter -= distance;
        if (letter >= 0x80) text += static_cast<char>(0xC0 | letter >> 6);
        text += static_cast<char>(letter >= 0x80 ? 0x80 | (letter & 0x3F) : letter);
    }
    return text;
}

std::string made_up_word(paint::Dice& dice, int letters, bool cyrillic) {
    const std::string_view vowels = cyrillic ? "а е и о у ы ь э ю я а е о и" : "a e i o u a e i o a e i o u y é ä";
    const std::string_view consonants =
        cyrillic ? "б в г д ж з к л м н п р с т ф х ц ч ш д л ф"
                 : "b c d f g h j k l m n p q r s t v w x z b c d g h k l m n p r s t w c h k l m n r s t";
    std::string word;
    bool vowel = dice.chance(0.2F);
    for (int i = 0; i < letters; ++i) {
        const std::string_view letter = one_from(dice, vowel ? vowels : consonants);
        word += letter;
        if (i > 0 && dice.chance(0.05F)) word += letter;
        if (i > 0 && i < letters - 2 && dice.chance(0.05F)) word += dice.one_of({' ', '-'});
        if (dice.chance(vowel ? 0.9F : 0.65F)) vowel = !vowel;
    }
    return word;
}

LabelText any_note(paint::Dice& dice) {
    LabelText label;
    if (dice.chance(0.55F)) {
        const Case kind = dice.chance(0.72F) ? Case::capitals : Case::small;
        label.stem = in_case(one_from(dice, "a b c d e f g a b c d e f g a b c d e f g h"), kind);
        if (dice.chance(0.25F)) label.sign = dice.one_of({"#", "#", "#", "♯", "b", "b", "b", "♭"});
        if (dice.chance(0.2F)) label.octave = std::to_string(dice.chance(0.7F) ? dice.whole(3, 5) : dice.whole(1, 7));
    } else {
        const std::string_view stems = dice.one_of<std::string_view>(
            {"do re mi fa sol la si ti so do re mi fa sol la dó ré fá lá", "do re mi fa sol la si ti so",
             "d r m f s l t", "d r m f s l t", "до ре ми фа соль ля си"});
        const Case kind = dice.one_of({Case::small, Case::small, Case::first, Case::first, Case::capitals});
        label.stem = in_case(one_from(dice, stems), kind);
        if (dice.chance(0.08F)) label.sign = dice.one_of({"#", "b"});
        if (dice.chance(0.04F)) label.octave = std::to_string(dice.whole(2, 6));
    }
    if (label.octave.empty() && dice.chance(0.13F))
        label.stem += label.sign.empty() ? one_from(dice, "' , ' , ''") : "";
    return label;
}

}  // namespace

LabelText any_label(paint::Dice& dice, bool brief) {
    if (dice.chance(0.5F)) return any_note(dice);
    if (dice.chance(0.33F)) {
        const std::string number = std::to_string(dice.chance(0.8F) ? dice.whole(1, 9) : dice.whole(10, 32));
        return {number + dice.one_of({".", "'", ",", "", "", "", "", "", "", "", "", "", "", "", "", "", "", "", ""})};
    }
    if (dice.chance(0.03F)) return {std::string(one_from(dice, "+ ? ! &"))};
    const int letters = dice.whole(1, brief ? 3 : 8);
    const Case kind = dice.one_of({Case::small, Case::first, Case::capitals});
    return {in_case(made_up_word(dice, letters, dice.chance(0.1F)), kind)};
}

}  // namespace notebar::train
