#include "jobs/batch/zip_names.h"

#include <algorithm>
#include <array>

#include "support/system/code_pages.h"
#include "support/text.h"

namespace notebar {
namespace {

// How usual it is, from 0 to 1, for a name's character to start with one of these bytes.
struct ByteRange {
    unsigned first = 0;
    unsigned last = 0;
    double usual = 0;
};

enum class Writing { two_bytes, own_letters, accents };

struct CodePage {
    const char* name;
    const char* language;
    Writing writing;
    unsigned least_second_byte;  // of its usual characters
    std::array<ByteRange, 3> ranges;
};

constexpr double rare = 0.1;
constexpr std::array<CodePage, 6> code_pages{{
    {"CP850", "Western European", Writing::accents, 0, {{{0x80, 0xA5, 0.9}, {0xB5, 0xEE, 0.6}}}},
    {"CP932", "Japanese", Writing::two_bytes, 0x40, {{{0x82, 0x83, 1}, {0x88, 0x98, 0.75}, {0x81, 0x81, 0.5}}}},
    {"GBK", "Chinese", Writing::two_bytes, 0xA1, {{{0xB0, 0xD7, 0.9}, {0xA1, 0xA3, 0.5}}}},
    {"CP866", "Russian", Writing::own_letters, 0, {{{0xA0, 0xAF, 0.9}, {0xE0, 0xF1, 0.9}, {0x80, 0x9F, 0.6}}}},
    {"CP950", "Traditional Chinese", Writing::two_bytes, 0x40, {{{0xA4, 0xC6, 0.7}, {0xA1, 0xA1, 0.5}}}},
    {"CP949", "Korean", Writing::two_bytes, 0xA1, {{{0xB0, 0xC8, 0.8}}}},
}};

// The mean over the characters beyond ASCII, summed over the names.
double likeness_to_words(const std::string& name, const CodePage& page) {
    const auto byte = [&](std::size_t at) { return at < name.size() ? static_cast<unsigned char>(name[at]) : 0U; };
    const auto is_latin = [&](std::size_t at) { return (byte(at) | 0x20U) >= 'a' && (byte(at) | 0x20U) <= 'z'; };
    double sum = 0;
    int count = 0;
    for (std::size_t at = 0; at < name.size(); ++at) {
        if (byte(at) < 0x80) continue;
        const auto range = std::ranges::find_if(
            page.ranges, [&](const ByteRange& some) { return byte(at) >= some.first && byte(at) <= some.last; });
        const bool in_latin_word = is_latin(at - 1) || is_latin(at + 1);
        const bool suits = page.writing == Writing::two_bytes ? byte(++at) >= page.least_second_byte
                                                              : in_latin_word == (page.writing == Writing::accents);
        sum += suits && range != page.ranges.end() ? range->usual : rare;
        ++count;
    }
    return sum / std::max(count, 1);
}

}  // namespace

std::string decode_names(std::vector<std::string>& names) {
    std::vector<std::string*> coded;
    for (std::string& name : names) {
        if (valid_utf8(name) != name) coded.push_back(&name);
    }
    if (coded.empty()) return "";
    const CodePage& likeliest = *std::ranges::max_element(code_pages, {}, [&](const CodePage& page) {
        double likeness = 0;
        for (const std::string* name : coded)
            likeness += decoded_from(page.name, *name) ? likeness_to_words(*name, page) : -1;
        return likeness;
    });
    for (std::string* name : coded) {
        const std::optional<std::string> decoded = decoded_from(likeliest.name, *name);
        // A backslash here may be half of a character, and must part no folders.
        std::string kept = valid_utf8(*name);
        std::ranges::replace(kept, '\\', '_');
        *name = decoded.value_or(kept);
    }
    return likeliest.language;
}

}  // namespace notebar
