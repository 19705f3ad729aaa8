#include "support/json.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

JsonValue json_of(std::string_view text) {
    return parse_json(as_byte_view(text));
}

template <class Char>
std::string stored_as(std::basic_string_view<Char> text, bool big_endian) {
    std::string bytes;
    for (const Char c : text) {
        for (size_t i = 0; i < sizeof c; ++i) bytes += static_cast<char>(c >> 8 * (big_endian ? sizeof c - 1 - i : i));
    }
    return bytes;
}

}  // namespace

TEST(Json, EveryUnicodeEncodingReadsTheSame) {
    constexpr std::u16string_view utf16 = u"\uFEFF{\"a\": \"F♯4🎵\"}";
    constexpr std::u32string_view utf32 = U"\uFEFF{\"a\": \"F♯4🎵\"}";
    std::vector<std::string> files{"\xEF\xBB\xBF{\"a\": \"F♯4🎵\"}"};
    for (const bool big_endian : {false, true}) {
        for (const size_t start : {0, 1}) {
            files.push_back(stored_as(utf16.substr(start), big_endian));
            files.push_back(stored_as(utf32.substr(start), big_endian));
        }
    }
    for (const std::string& file : files) EXPECT_EQ(json_of(file).require("a").text, "F♯4🎵");
}

TEST(Json, WideTextKeepsTheCharactersAtEachLengthOfUtf8) {
    constexpr std::u16string_view edges = u"a\u007F\u0080\u07FF\u0800\uD7FF\uE000\uFFFF\U00010000\U0010FFFF";
    EXPECT_EQ(decode_text(as_byte_view(stored_as(edges, true))),
              "a\u007F\u0080\u07FF\u0800\uD7FF\uE000\uFFFF\U00010000\U0010FFFF");
}

TEST(Json, BrokenWideTextIsRefusedWithItsEncodingsName) {
    const auto error_in = [](const std::string& file) { return error_of([&] { decode_text(as_byte_view(file)); }); };
    for (const std::u16string& text : std::vector<std::u16string>{{'a', 0xD800}, {'a', 0xD800, 'b'}, {'a', 0xDC00}})
        EXPECT_THAT(error_in(stored_as<char16_t>(text, false)), HasSubstr("not valid UTF-16LE"));
    for (const std::u32string& text : std::vector<std::u32string>{{'a', 0x110000}, {'a', 0xD800, 0xDC00}})
        EXPECT_THAT(error_in(stored_as<char32_t>(text, true)), HasSubstr("not valid UTF-32BE"));
    EXPECT_THAT(error_in(stored_as<char16_t>(u"ab", true) + "c"), HasSubstr("not valid UTF-16BE"));
}

TEST(Json, CommentsAndTrailingCommasAreIgnoredButNotInsideText) {
    const JsonValue json = json_of("// top\r\n{\"A\": [1, /* two\n */ 2, ], # why\r\"b\": \"// \\\" ,]\",\n}");
    EXPECT_EQ(json.require("a").children.size(), 2);
    EXPECT_EQ(json.require("b").text, "// \" ,]");
    EXPECT_EQ(json.require("b").line, 4);
}

TEST(Json, ANumberInQuotesIsThatNumberUnlessItIsAmbiguous) {
    EXPECT_EQ(json_of("\"96\"").as_integer(0, 100), 96);
    EXPECT_THROW(json_of("\"1,500\"").as_number(0, 2000), Failure);
}

TEST(Json, AWrongValueGetsItsLineItsKeyAndWhatWasExpected) {
    EXPECT_EQ(error_of([] { json_of("{\n\"a\": {\n\"b\": 1.5\n}}").require("a").require("b").as_integer(0, 9); }),
              "line 3: \"a.b\" is 1.5; expected a whole number from 0 to 9");
}

TEST(Json, BrokenTextGetsItsLineAndAdvice) {
    EXPECT_THAT(error_of([] { json_of("{\n\"a\": 1\n\"b\": 2}"); }), StartsWith("line 3: not valid JSON"));
    EXPECT_THAT(error_of([] { json_of("{\"a\": [1,"); }), HasSubstr("cut off"));
    EXPECT_THAT(error_of([] { json_of("{\"a\": \"caf\xE9\"}"); }), HasSubstr("save the file as UTF-8"));
    EXPECT_THAT(error_of([] { json_of("{“a”: 1}"); }), HasSubstr("straight double quotes"));
    EXPECT_THAT(error_of([] { json_of(std::string_view("{\"a\": 1}\0{\"a\": 2}", 17)); }), HasSubstr("zero byte"));
}

TEST(Json, AKeyGivenTwiceIsAmbiguous) {
    EXPECT_EQ(error_of([] { json_of("{\"tempo\": 1,\n\"Tempo\": 2}"); }),
              "line 2: \"Tempo\" is also on line 1; keep one");
}

TEST(Json, NestingStopsAfter64Levels) {
    EXPECT_NO_THROW(json_of(std::string(64, '[') + std::string(64, ']')));
    EXPECT_THAT(error_of([] { json_of(std::string(65, '[') + std::string(65, ']')); }), HasSubstr("over 64 deep"));
    EXPECT_THAT(error_of([] { json_of(std::string(1'000'000, '[')); }), HasSubstr("over 64 deep"));
}

}  // namespace notebar::testing
