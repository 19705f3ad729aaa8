#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/files.h"

// JSON as people write it, for scores and presets. Every error is a Failure that gives the line, the key and what was
// expected.
namespace notebar {

constexpr size_t max_json_depth = 64;
constexpr size_t max_json_megabytes = 128;

struct JsonValue {
    enum class Kind { null, boolean, number, text, list, object };

    Kind kind = Kind::null;
    int line = 1;
    std::string key;   // as written; empty in a list
    std::string path;  // "audio.gain_db", "bars[0].steps"
    std::string text;
    double number = 0;                // 0 or 1 for a boolean
    std::vector<JsonValue> children;  // an object's come in the file's order

    // A member by its name in any letter case. One that is null counts as absent.
    const JsonValue* find(std::string_view name) const;
    const JsonValue& require(std::string_view name) const;

    // A number, also one that was put in quotes.
    std::optional<double> numeric() const;

    bool as_boolean() const;
    int as_integer(int lowest, int highest) const;
    double as_number(double lowest, double highest) const;
    const std::string& as_text(std::string_view expected = "text in double quotes") const;
    size_t as_choice(std::span<const std::string_view> names) const;
    const std::vector<JsonValue>& as_list() const;
    const std::vector<JsonValue>& as_object() const;

    // One message for each member that is not `known`, suggesting the nearest that is.
    std::vector<std::string> unknown_keys(std::initializer_list<std::string_view> known) const;

    std::string place() const;  // line 3: "audio.gain_db"
    [[noreturn]] void reject(std::string_view expected) const;
};

// Hands over each entry of one list in the outermost object as soon as it is read, and does not keep it.
struct JsonStream {
    std::string_view key;
    std::function<void(const JsonValue&)> on_entry;
};

// Takes UTF-8, -16 or -32, with or without a byte-order mark, any line ends, comments and trailing commas.
// A key that appears twice is an error.
JsonValue parse_json(ByteView bytes, const JsonStream& stream = {});

// The text in UTF-8 with no byte-order mark.
std::string decode_text(ByteView bytes);

// For writers: a string in its quotes, and the shortest number that reads back the same.
std::string json_string(std::string_view text);
std::string json_number(double number);

// The entries one a line between `brackets` ("[]" or "{}"), for a value that is `depth` levels down.
std::string json_block(std::string_view brackets, std::span<const std::string> entries, int depth);

}  // namespace notebar
