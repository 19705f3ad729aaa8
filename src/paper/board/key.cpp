#include "paper/board/key.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "score/names.h"

namespace notebar {
namespace {

std::string meaning_of(std::string_view name, const NoteRule& rule) {
    std::vector<std::string> parts;
    if (rule.instrument) parts.emplace_back(instrument_name(*rule.instrument));
    if (std::abs(rule.semitones) == 1) parts.emplace_back(rule.semitones > 0 ? "sharp" : "flat");
    if (std::abs(rule.semitones) > 1) parts.push_back(fmt::format("{:+} semitones", rule.semitones));
    if (rule.length) parts.push_back(fmt::format("{:g} step{}", *rule.length, *rule.length > 1 ? "s" : ""));
    if (rule.velocity) parts.emplace_back(*rule.velocity < default_velocity ? "soft" : "loud");
    if (rule.ignore) parts = {"silent"};
    return parts.empty() ? "" : fmt::format("{}: {}", name, fmt::join(parts, ", "));
}

}  // namespace

std::vector<KeyEntry> key_to(const NoteSettings& notes) {
    std::vector<KeyEntry> key;
    for (const auto& [color, rule] : notes.colors)
        key.push_back({color, Shape::circle, meaning_of(color_name(color), rule)});
    for (const auto& [shape, rule] : notes.shapes)
        key.push_back({Color::gray, shape, meaning_of(shape_name(shape), rule)});
    std::erase_if(key, [](const KeyEntry& entry) { return entry.meaning.empty(); });
    return key;
}

}  // namespace notebar
