#include "support/text.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

namespace notebar {

TEST(Text, StrayBytesAreEscapedAndOtherScriptsKept) {
    EXPECT_EQ(valid_utf8("caf\xE9 é 楽譜 🎵"), "caf\\xe9 é 楽譜 🎵");
    EXPECT_EQ(valid_utf8("\xC0\xAF"), "\\xc0\\xaf");           // an overlong "/"
    EXPECT_EQ(valid_utf8("\xED\xA0\x80"), "\\xed\\xa0\\x80");  // a surrogate
    EXPECT_EQ(valid_utf8("\xE6\xA5"), "\\xe6\\xa5");           // cut short
}

TEST(Text, NothingPrintableCanSteerATerminal) {
    EXPECT_EQ(printable("a\x1b[2J\nb\xC2\x9B"), "a\\x1b[2J\\x0ab\\xc2\\x9b");
}

TEST(Text, ANumberIsTheWholeTextOrNothing) {
    EXPECT_EQ(parse_integer("+010"), 10);
    EXPECT_EQ(parse_number("-1.5"), -1.5);
    for (const char* text : {"", "12x", "1,5", "nan", "inf", "+-1", "1e999"}) EXPECT_FALSE(parse_number(text)) << text;
    EXPECT_FALSE(parse_integer("99999999999"));
}

TEST(NaturalOrder, IgnoresCaseAndComparesNumbersByValue) {
    const std::vector<std::string> names{"bar1.jpg",
                                         "bar1 copy.jpg",
                                         "Bar2.jpg",
                                         "bar010.jpg",
                                         "bar99999999999999999999998.jpg",
                                         "BAR99999999999999999999999.jpg",
                                         "étude1",
                                         "Étude2",
                                         "такт1",
                                         "Такт2"};
    EXPECT_TRUE(std::ranges::is_sorted(names, natural_less));
}

TEST(NaturalOrder, AgreesWithTheNumbersInRandomNames) {
    std::mt19937 random(1);
    const auto name = [&](std::pair<unsigned, unsigned> numbers) {
        return (random() % 2 ? "IMG_" : "img_") + std::string(random() % 3, '0') + std::to_string(numbers.first) + "-" +
               std::to_string(numbers.second) + ".jpg";
    };
    for (int round = 0; round < 3000; ++round) {
        const std::pair<unsigned, unsigned> a(random() % 12, random() % 1200), b(random() % 12, random() % 1200);
        if (a == b) continue;
        ASSERT_EQ(natural_less(name(a), name(b)), a < b);
    }
}

TEST(NaturalOrder, IsAStrictTotalOrderOnRandomBytes) {
    std::mt19937 random(2);
    const auto text = [&] {
        std::string bytes(random() % 5, ' ');
        for (char& c : bytes) c = "001aAb. \xC3\xA9"[random() % 10];
        return bytes;
    };
    for (int round = 0; round < 5000; ++round) {
        const std::string a = text(), b = text(), c = text();
        ASSERT_EQ(natural_less(a, b) + natural_less(b, a), a == b ? 0 : 1);
        ASSERT_TRUE(!natural_less(a, b) || !natural_less(b, c) || natural_less(a, c));
    }
}

}  // namespace notebar
