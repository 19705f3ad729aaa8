#include "support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <numeric>
#include <sstream>
#include <vector>

namespace notebar {
namespace {

bool steers_terminal(char32_t c) {
    const bool control = c < 0x20 || (c >= 0x7F && c <= 0x9F);
    const bool breaks_or_reorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return control || breaks_or_reorders;
}

std::string escaped(std::string_view text, bool for_terminal) {
    std::string result;
    while (!text.empty()) {
        const std::string_view before = text;
        const auto character = take_character(text);
        const std::string_view bytes = before.substr(0, before.size() - text.size());
        if (character && !(for_terminal && steers_terminal(*character))) {
            result += bytes;
            continue;
        }
        for (const char byte : bytes) result += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    }
    return result;
}

// Levenshtein's distance, one row at a time.
size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j < row.size(); ++j) {
            const size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

// A text whose plain order is the natural one: each number is preceded by its count of digits.
std::u32string natural_key(std::string_view text) {
    std::u32string key;
    while (!text.empty()) {
        if (!is_digit(text.front())) {
            const auto first = static_cast<unsigned char>(text.front());
            const char32_t c = take_character(text).value_or(first);
            // A name's end sorts first, so that bar1.jpg comes before "bar1 copy.jpg" and bar1-b.jpg.
            key += c == '/' ? 1 : c == '.' ? 2 : small_letter(c);
            continue;
        }
        while (text.starts_with('0')) text.remove_prefix(1);
        const auto digits = std::ranges::find_if_not(text, is_digit) - text.begin();
        key += {U'0', static_cast<char32_t>(digits)};
        key.append(text.begin(), text.begin() + digits);
        text.remove_prefix(digits);
    }
    return key;
}

}  // namespace

std::optional<char32_t> take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    const auto following = static_cast<size_t>(std::countl_one(lead) - 1);
    if (following < 1 || following > 3 || following > text.size()) return std::nullopt;
    char32_t c = lead & (0x3FU >> following);
    for (const char byte : text.substr(0, following)) {
        if ((byte & 0xC0) != 0x80) return std::nullopt;
        c = c << 6 | (byte & 0x3F);
    }
    constexpr std::array<char32_t, 4> smallest{0, 0x80, 0x800, 0x10000};
    if (c < smallest[following] || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) return std::nullopt;
    text.remove_prefix(following);
    return c;
}

std::string valid_utf8(std::string_view text) {
    return escaped(text, false);
}

std::string printable(std::string_view text) {
    return escaped(text, true);
}

std::string in_quotes(std::string_view text) {
    constexpr size_t longest = 60;
    return fmt::format("\"{}{}\"", printable(text.substr(0, longest)), text.size() > longest ? "..." : "");
}

char32_t small_letter(char32_t c) {
    const bool latin = (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7);
    if (latin || (c >= 0x391 && c <= 0x3AB) || (c >= 0x410 && c <= 0x42F)) return c + 0x20;
    return c >= 0x400 && c <= 0x40F ? c + 0x50 : c;
}

std::string lowercase(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return result;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
    return text.substr(0, text.find_last_not_of(spaces) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (size_t end = 0; (end = text.find(separator)) != std::string_view::npos; text.remove_prefix(end + 1)) {
        pieces.push_back(text.substr(0, end));
    }
    pieces.push_back(text);
    return pieces;
}

std::string counted(long long count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<int> parse_integer(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    int value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
}

// Before version 20, libc++ has no std::from_chars for these. Its streams also take hexadecimal and "nan".
std::optional<double> parse_number(std::string_view text) {
    text = trimmed(text);
    std::istringstream stream{std::string(text)};
    stream.imbue(std::locale::classic());
    double value = 0;
    if (text.find_first_not_of("0123456789+-.eE") != std::string_view::npos || !(stream >> value) || !stream.eof())
        return std::nullopt;
    return value;
}

std::string name_key(std::string_view name) {
    std::string key = lowercase(name);
    std::erase_if(key, [](char c) { return std::string_view(" \t-_()+").find(c) != std::string_view::npos; });
    return key;
}

std::optional<size_t> find_name(std::string_view name, std::span<const std::string_view> names) {
    auto found = std::ranges::find(names, name);
    if (found == names.end()) found = std::ranges::find(names, name_key(name), name_key);
    if (found == names.end()) return std::nullopt;
    return found - names.begin();
}

std::string_view nearest_name(std::string_view name, std::span<const std::string_view> names) {
    constexpr size_t longest_compared = 64;
    const std::string key = name_key(name.substr(0, longest_compared));
    return *std::ranges::min_element(names, {}, [&](std::string_view candidate) {
        const std::string other = name_key(candidate);
        // Part of a name ("gain" for gain_db) is as near as one slip of the finger.
        const bool part = key.size() > 2 && other.find(key) != std::string::npos;
        const size_t distance = edit_distance(key, other);
        return std::pair(part ? std::min<size_t>(distance, 1) : distance, distance);
    });
}

bool natural_less(std::string_view a, std::string_view b) {
    return std::pair(natural_key(a), a) < std::pair(natural_key(b), b);
}

std::string digest(std::string_view text) {
    return fmt::format("{:016x}", std::hash<std::string_view>{}(text));
}

}  // namespace notebar
