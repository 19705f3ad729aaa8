#include "score/key_names.h"

#include <cctype>
#include <cstdlib>

namespace notebar {
namespace {

constexpr int most_sharps = 7;

}  // namespace

std::optional<Key> parse_key(std::string_view text) {
    std::string lower;
    for (const unsigned char c : text) {
        if (c != ' ' && c != '-') lower += static_cast<char>(std::tolower(c));
    }
    const std::size_t letter = lower.empty() ? std::string::npos : std::string_view("fcgdaeb").find(lower[0]);
    if (letter == std::string::npos) return std::nullopt;
    std::string_view rest = std::string_view(lower).substr(1);
    const auto take = [&rest](std::initializer_list<std::string_view> words) {
        for (const std::string_view word : words) {
            if (!rest.starts_with(word)) continue;
            rest.remove_prefix(word.size());
            return true;
        }
        return false;
    };
    Key key{.sharps = static_cast<int>(letter) - 1};
    if (take({"#", "♯", "sharp"})) {
        key.sharps += 7;
    } else if (take({"b", "♭", "flat"})) {
        key.sharps -= 7;
    }
    key.minor = !take({"major"}) && take({"minor", "m"});
    if (key.minor) key.sharps -= minor_tonic;
    if (!rest.empty() || std::abs(key.sharps) > most_sharps) return std::nullopt;
    return key;
}

std::string key_name(Key key) {
    const int fifths_above_f_flat = key.sharps + (key.minor ? minor_tonic : 0) + 8;
    return "FCGDAEB"[fifths_above_f_flat % 7] + std::string(std::array{"b", "", "#"}.at(fifths_above_f_flat / 7)) +
           (key.minor ? "m" : "");
}

Key transposed(Key key, int semitones) {
    if (semitones % 12 == 0) return key;
    return {((key.sharps + 7 * semitones + 6) % 12 + 12) % 12 - 6, key.minor};
}

}  // namespace notebar
