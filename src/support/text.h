#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace notebar {

// Takes one UTF-8 character off the front of `text`, which must not be empty. A byte that starts no valid character
// is taken alone and gives nothing.
std::optional<char32_t> take_character(std::string_view& text);

// Valid UTF-8 for JSON, XML or a page: each stray byte becomes the four characters \xNN.
std::string valid_utf8(std::string_view text);

// One line that cannot steer a terminal: as valid_utf8, with control and text-direction characters escaped too.
std::string printable(std::string_view text);

// A user's value for a message: in double quotes, and cut short when long.
std::string in_quotes(std::string_view text);

// Small letters for the capitals of ASCII, Latin-1, Greek and Cyrillic, where they lie a fixed distance apart.
char32_t small_letter(char32_t c);

std::string lowercase(std::string_view text);  // ASCII letters only
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);  // at least one piece

// Sixteen hexadecimal digits that change when the text does. They are no guard against forgery.
std::string digest(std::string_view text);

// "1 bar", "2 bars".
std::string counted(long long count, std::string_view noun);

// The whole of `text` as a number, or nothing.
std::optional<int> parse_integer(std::string_view text);
std::optional<double> parse_number(std::string_view text);

// Lower case without spaces, hyphens, underscores or brackets, so that "Music Box" and "music-box" are one name.
std::string name_key(std::string_view name);
std::optional<size_t> find_name(std::string_view name, std::span<const std::string_view> names);

// The entry of `names` that the fewest edits turn `name` into.
std::string_view nearest_name(std::string_view name, std::span<const std::string_view> names);

// bar2 before bar10, ignoring letter case. Names that differ only in case or leading zeros go by their bytes.
bool natural_less(std::string_view a, std::string_view b);

}  // namespace notebar
