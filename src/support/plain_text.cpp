#include "support/plain_text.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>

#include "support/json.h"

namespace notebar {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

// By the byte-order mark, or else by the zero bytes around the first character, which is ASCII (RFC 4627).
const char* wide_encoding(std::string_view text) {
    using namespace std::string_view_literals;
    if (text.size() < 4) return nullptr;
    if (text.starts_with("\0\0"sv)) return "UTF-32BE";
    if (text.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
    if (text.starts_with("\xFE\xFF") || text[0] == 0) return "UTF-16BE";
    if (text.starts_with("\xFF\xFE") || text[1] == 0) return "UTF-16LE";
    return nullptr;
}

std::string converted_to_utf8(std::string text, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    std::string result(text.size() * 3 / 2, '\0');
    char* from = text.data();
    char* to = result.data();
    size_t from_left = text.size();
    size_t to_left = result.size();
    if (reinterpret_cast<std::intptr_t>(converter) != -1) {
        iconv(converter, &from, &from_left, &to, &to_left);
        iconv_close(converter);
    }
    if (from_left > 0) throw Failure(fmt::format("the text is not valid {}; save it as UTF-8", encoding));
    result.resize(result.size() - to_left);
    return result;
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
    if (const char* encoding = wide_encoding(text)) text = converted_to_utf8(std::move(text), encoding);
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
