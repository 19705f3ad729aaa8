#include "support/plain_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "support/json.h"

namespace notebar {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

struct WideEncoding {
    size_t unit_bytes;
    bool big_endian;
};

// By the byte-order mark, or else by the zero bytes around the first character, which is ASCII (RFC 4627).
std::optional<WideEncoding> wide_encoding(std::string_view text) {
    using namespace std::string_view_literals;
    if (text.size() < 4) return std::nullopt;
    if (text.starts_with("\0\0"sv)) return {{4, true}};
    if (text.substr(2, 2) == "\0\0"sv) return {{4, false}};
    if (text.starts_with("\xFE\xFF") || text[0] == 0) return {{2, true}};
    if (text.starts_with("\xFF\xFE") || text[1] == 0) return {{2, false}};
    return std::nullopt;
}

void append_utf8(std::string& text, char32_t character) {
    constexpr std::array<char32_t, 4> first_marks{0, 0xC0, 0xE0, 0xF0};
    int following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text += static_cast<char>(first_marks.at(following) | character >> 6 * following);
    while (following-- > 0) text += static_cast<char>(0x80 | (character >> 6 * following & 0x3F));
}

std::string converted_to_utf8(ByteView bytes, WideEncoding encoding) {
    const size_t size = encoding.unit_bytes;
    const auto require = [&](bool valid) {
        if (valid) return;
        throw Failure(fmt::format("the text is not valid UTF-{}{}; save it as UTF-8", 8 * size,
                                  encoding.big_endian ? "BE" : "LE"));
    };
    const auto take_unit = [&] {
        require(bytes.size() >= size);
        char32_t unit = 0;
        for (size_t i = 0; i < size; ++i) unit = unit << 8 | bytes[encoding.big_endian ? i : size - 1 - i];
        bytes = bytes.subspan(size);
        return unit;
    };
    // In UTF-16, a high and a low surrogate hold ten bits each of a character beyond 0xFFFF.
    const auto is_high = [](char32_t unit) { return unit >> 10 == 0xD800 >> 10; };
    const auto is_low = [](char32_t unit) { return unit >> 10 == 0xDC00 >> 10; };
    std::string text;
    while (!bytes.empty()) {
        char32_t character = take_unit();
        if (size == 2 && is_high(character)) {
            const char32_t low = take_unit();
            require(is_low(low));
            character = 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF));
        }
        require(character <= 0x10FFFF && !is_high(character) && !is_low(character));
        append_utf8(text, character);
    }
    return text;
}

// The length of the string, in its quotes, that `text` starts with.
size_t string_length(std::string_view text) {
    size_t at = 1;
    while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
    return at + 1;
}

// The length of the comment or unusual space that `text` starts with, or 0.
size_t filler_length(std::string_view text) {
    if (text.starts_with("//") || text.starts_with('#')) return std::min(text.find('\n'), text.size());
    if (text.starts_with("/*")) {
        const size_t end = text.find("*/", 2);
        return end == std::string_view::npos ? 0 : end + 2;
    }
    for (const std::string_view space : {std::string_view("\u00A0"), byte_order_mark, std::string_view("\x1A")}) {
        if (text.starts_with(space)) return space.size();
    }
    return 0;
}

}  // namespace

std::string decode_text(ByteView bytes) {
    std::string text(as_text(bytes));
    if (const auto encoding = wide_encoding(text)) text = converted_to_utf8(bytes, *encoding);
    if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
    return text;
}

void reduce_to_plain_json(std::string& text) {
    for (size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at)) {
        text[at] = text[at + 1] == '\n' ? ' ' : '\n';
    }
    char* last_mark = nullptr;  // the last character that is neither space nor comment
    for (size_t at = 0; at < text.size();) {
        const std::string_view rest = std::string_view(text).substr(at);
        char* here = &text[at];
        if (*here == ' ' || *here == '\n' || *here == '\t') {
            ++at;
        } else if (const size_t filler = filler_length(rest)) {
            std::replace_if(
                here, here + filler, [](char c) { return c != '\n'; }, ' ');
            at += filler;
        } else {
            if ((*here == ']' || *here == '}') && last_mark && *last_mark == ',') *last_mark = ' ';
            // An unclosed comment is left for the parser to report, and is not searched for its end again.
            if (rest.starts_with("/*")) return;
            last_mark = here;
            at += *here == '"' ? string_length(rest) : 1;
        }
    }
}

}  // namespace notebar
