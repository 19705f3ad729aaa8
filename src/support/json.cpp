#include "support/json.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "support/text.h"

namespace notebar {
namespace {

std::string describe(const JsonValue& value) {
    switch (value.kind) {
        case JsonValue::Kind::boolean:
            return value.number != 0 ? "true" : "false";
        case JsonValue::Kind::number:
            return json_number(value.number);
        case JsonValue::Kind::text:
            return in_quotes(value.text);
        case JsonValue::Kind::list:
            return fmt::format("a list of {}", value.children.size());
        case JsonValue::Kind::object:
            return "an object";
        default:
            return "null";
    }
}

}  // namespace

const JsonValue* JsonValue::find(std::string_view name) const {
    auto member = std::ranges::find(as_object(), name, &JsonValue::key);
    if (member == children.end()) {
        member = std::ranges::find(children, name_key(name), [](const JsonValue& v) { return name_key(v.key); });
    }
    return member == children.end() || member->kind == Kind::null ? nullptr : &*member;
}

const JsonValue& JsonValue::require(std::string_view name) const {
    if (const JsonValue* member = find(name)) return *member;
    throw Failure(fmt::format("{} has no \"{}\"; add it", place(), name));
}

bool JsonValue::as_boolean() const {
    if (kind != Kind::boolean) reject("true or false");
    return number != 0;
}

std::optional<double> JsonValue::numeric() const {
    return kind == Kind::number ? number : parse_number(text);
}

int JsonValue::as_integer(int lowest, int highest) const {
    const auto value = numeric();
    if (value && *value == std::floor(*value) && *value >= lowest && *value <= highest) return static_cast<int>(*value);
    reject(fmt::format("a whole number from {} to {}", lowest, highest));
}

double JsonValue::as_number(double lowest, double highest) const {
    const auto value = numeric();
    if (value && *value >= lowest && *value <= highest) return *value;
    reject(fmt::format("a number from {} to {}", lowest, highest));
}

const std::string& JsonValue::as_text(std::string_view expected) const {
    if (kind != Kind::text) reject(expected);
    return text;
}

size_t JsonValue::as_choice(std::span<const std::string_view> names) const {
    if (const auto index = find_name(text, names)) return *index;
    reject(fmt::format("one of {}", fmt::join(names, ", ")));
}

const std::vector<JsonValue>& JsonValue::as_list() const {
    if (kind != Kind::list) reject("a list in [ ]");
    return children;
}

const std::vector<JsonValue>& JsonValue::as_object() const {
    if (kind != Kind::object) reject("an object in { }");
    return children;
}

std::vector<std::string> JsonValue::unknown_keys(std::initializer_list<std::string_view> known) const {
    std::vector<std::string> messages;
    for (const JsonValue& member : as_object()) {
        if (find_name(member.key, known)) continue;
        messages.push_back(
            fmt::format("{} is an unknown key; did you mean \"{}\"?", member.place(), nearest_name(member.key, known)));
    }
    return messages;
}

std::string JsonValue::place() const {
    return fmt::format("line {}: {}", line, path.empty() ? "the file" : in_quotes(path));
}

void JsonValue::reject(std::string_view expected) const {
    throw Failure(fmt::format("{} is {}; expected {}", place(), describe(*this), expected));
}

std::string json_number(double number) {
    return fmt::format("{}", number + 0.0);  // the sum turns -0 into 0
}

std::string json_block(std::string_view brackets, std::span<const std::string> entries, int depth) {
    if (entries.empty()) return std::string(brackets);
    const std::string margin = "\n" + std::string(2 * static_cast<size_t>(depth), ' ');
    return fmt::format("{}{}  {}{}{}", brackets[0], margin, fmt::join(entries, "," + margin + "  "), margin,
                       brackets[1]);
}

}  // namespace notebar
