#include "photo/signs/signature.h"

#include <algorithm>
#include <bit>
#include <span>

#include "photo/detect/sightings.h"
#include "score/staff_pitches.h"

namespace notebar {
namespace {

// The probability of its kind, under which a sign is unclear.
constexpr float clear_kind = 0.8F;
// In half spaces. A hand may put a key's sign this far off, and its order still tells which it is.
constexpr float key_sign_slack = 1.3F;
// In spaces, between the middles of an accidental and its head.
constexpr float own_accidental_reach = 2.2F;

bool is_seen(const SeenSign& sign) {
    return sign.confidence >= magnet_confidence;
}

void read_clef(std::span<const SeenSign> start, Signature& signature) {
    const auto clef =
        std::ranges::max_element(start, {}, [](const SeenSign& sign) { return sign.is_clef() ? sign.confidence : 0; });
    if (clef == start.end() || !clef->is_clef()) return;
    if (clef->kind == SignKind::other_clef) {
        signature.doubts.push_back({DoubtKind::other_clef});
        return;
    }
    const Clef seen = clef->kind == SignKind::bass_clef ? Clef::bass : Clef::treble;
    // A faint sign of the clef that holds anyway changes nothing.
    const bool matters = seen != signature.clef.value_or(Clef::treble);
    if (clef->sure_of_kind < clear_kind || (matters && clef->confidence < sure_confidence))
        signature.doubts.push_back(
            {.kind = DoubtKind::unclear_clef, .strength = 1 - clef->confidence * clef->sure_of_kind});
    if (is_seen(*clef)) signature.clef = seen;
}

// In half spaces, in any octave, from where the key's next sign belongs.
float miss_in_key(const SeenSign& sign, int number, Clef clef) {
    const int letter = key_letter(sign.kind == SignKind::sharp, number);
    return std::abs(std::remainder(sign.height + static_cast<float>(bottom_line_letter(clef) - letter), 7.F));
}

// `start` is what stands before the first head or rest, which is `next`. Returns the key's signs.
std::vector<SeenSign> key_among(std::span<const SeenSign> start, const SeenSign* next, Signature& signature) {
    const Clef clef = signature.clef.value_or(Clef::treble);
    std::vector<SeenSign> key;
    std::ranges::copy_if(start, std::back_inserter(key),
                         [](const SeenSign& sign) { return sign.is_accidental() && is_seen(sign); });
    // Right before a head, it is the head's own, unless it is the very sign that the key would have next.
    if (!key.empty() && next != nullptr && next->is_head() && next->x - key.back().x < own_accidental_reach + 1 &&
        std::ranges::none_of(start, [&](const SeenSign& sign) { return sign.x > key.back().x && is_seen(sign); })) {
        const SeenSign& last = key.back();
        const float miss = miss_in_key(last, static_cast<int>(key.size()) - 1, clef);
        const bool is_level = std::abs(last.height - next->height) < std::min(miss + 0.4F, key_sign_slack);
        const bool suits_key = last.kind == key.front().kind && last.kind != SignKind::natural &&
                               miss < (is_level ? 0.6F : key_sign_slack);
        const auto before = std::ranges::find(start, last.x, &SeenSign::x);
        const float lead = before == start.begin() ? last.x : last.x - before[-1].x - (before[-1].is_clef() ? 1 : 0);
        if (!suits_key || (is_level && lead > next->x - last.x + 0.5F)) key.pop_back();
    }
    bool is_clear = std::ranges::none_of(
        start, [](const SeenSign& sign) { return sign.is_accidental() && !is_seen(sign) && sign.confidence > 0.25F; });
    for (std::size_t i = 0; i < key.size(); ++i) {
        is_clear = is_clear && key[i].kind == key[0].kind && key[i].kind != SignKind::natural &&
                   key[i].sure_of_kind > clear_kind && miss_in_key(key[i], static_cast<int>(i), clef) < key_sign_slack;
    }
    if (!is_clear) signature.doubts.push_back({DoubtKind::unclear_key});
    return key;
}

void read_metre(std::span<const SeenSign> start, Signature& signature) {
    Metre metre{0, 0};
    bool is_clear = true;
    for (const SeenSign& sign : start) {
        if (!sign.is_of_metre() || !is_seen(sign)) continue;
        is_clear = is_clear && sign.sure_of_kind > 0.5F;
        int& number = sign.height > top_line_height / 2.F ? metre.beats : metre.unit;
        if (sign.kind == SignKind::digit) number = std::min(number * 10 + sign.digit, 999);
        if (sign.kind != SignKind::digit) metre = sign.kind == SignKind::cut_time ? Metre{2, 2} : Metre{4, 4};
    }
    if (metre == Metre{0, 0}) return;
    constexpr int most_beats = 12;
    constexpr unsigned shortest_unit = 8;
    if (const auto unit = static_cast<unsigned>(metre.unit); is_clear && metre.beats > 0 && metre.beats <= most_beats &&
                                                             unit > 1 && unit <= shortest_unit &&
                                                             std::has_single_bit(unit)) {
        signature.metre = metre;
    } else {
        signature.doubts.push_back({DoubtKind::unclear_metre});
    }
}

// The note in "♩ = 120" stands above the signature, where no other can.
void drop_tempo_mark(std::vector<SeenSign>& signs) {
    constexpr float signature_overhang = 1.5F;  // spaces
    float end = -1e9F;
    for (const SeenSign& sign : signs) {
        if (!is_seen(sign)) continue;
        if ((sign.is_head() && sign.height < top_line_height + 1.5F) || sign.kind == SignKind::rest) break;
        if (sign.is_clef() || sign.is_of_metre()) end = sign.x + signature_overhang;
    }
    std::erase_if(signs, [&](const SeenSign& sign) {
        return sign.is_head() && sign.x < end && sign.height >= top_line_height + 1.5F;
    });
}

}  // namespace

Signature take_signature(std::vector<SeenSign>& signs, const Signature& before) {
    drop_tempo_mark(signs);
    const auto first = std::ranges::find_if(signs, [](const SeenSign& sign) {
        return (sign.is_head() || sign.kind == SignKind::rest) && is_seen(sign) && sign.has_room;
    });
    const std::span<const SeenSign> start(signs.begin(), first);
    Signature signature{before.clef, before.sharps, before.metre};
    read_clef(start, signature);
    read_metre(start, signature);
    const std::vector<SeenSign> key = key_among(start, first == signs.end() ? nullptr : &*first, signature);
    constexpr int most_key_signs = 7;
    if (!key.empty())
        signature.sharps =
            std::min(static_cast<int>(key.size()), most_key_signs) * (key[0].kind == SignKind::sharp ? 1 : -1);
    // A key that changes from staff to staff was more likely misread; and one that is not repeated may have ended.
    const bool has_own_clef =
        std::ranges::any_of(start, [](const SeenSign& sign) { return sign.is_clef() && is_seen(sign); });
    if (before.clef && (signature.sharps != before.sharps || (before.sharps && key.empty() && has_own_clef)))
        signature.doubts.push_back({DoubtKind::unclear_key});

    const float key_end = key.empty() ? -1e9F : key.back().x;
    const auto taken = std::remove_if(signs.begin(), first, [&](const SeenSign& sign) {
        return sign.is_clef() || sign.is_of_metre() || (sign.is_accidental() && sign.x <= key_end);
    });
    signs.erase(taken, first);
    return signature;
}

}  // namespace notebar
