#include "photo/signs/voice.h"

#include <algorithm>
#include <map>
#include <utility>

#include "photo/detect/sightings.h"
#include "score/measures.h"

namespace notebar {
namespace {

// In spaces, side to side: heads nearer than the first are a chord, and those beyond the second surely are not.
constexpr float chord_spread = 0.62F;
constexpr float sure_step_gap = 0.8F;
constexpr float sure_chord_spread = 0.5F;
// In spaces. Written heads one step apart stand on the two sides of their stem.
constexpr float second_spread = 1.4F;
// In half spaces: how far heads lie from their places, as a deviation, and the most that a magnet surely may.
constexpr float height_deviation = 0.35F;
constexpr float astride_magnet = 0.38F;
// In half spaces beyond the outer lines: hanging on a second ledger line, and for a magnet on the first.
constexpr int farthest_head = 5;
constexpr int farthest_magnet = 2;
// An accidental's head: in spaces to its right, and in half spaces up or down.
constexpr float accidental_reach = 3.4F;
constexpr float accidental_slack = 1.2F;
// In spaces from a staff's start. A line further off is the margin's, or a fold.
constexpr float joint_slack = 1.2F;
// Probabilities. Under the first a length, a height or a kind is doubted; from the second a rare thing is told of.
constexpr float sure_choice = 0.8F;
constexpr float possible = 0.25F;
// A length this likely is taken if the measure adds up with it.
constexpr float possible_length = 0.1F;

bool counts(const SeenSign& sign) {
    return sign.confidence >= magnet_confidence;
}

int row_near(const SeenSign& sign, int farthest = farthest_magnet) {
    return std::clamp(cvRound(sign.height), -farthest, top_line_height + farthest);
}

Doubt doubt_at(DoubtKind kind, const SeenSign& sign, int height, std::optional<double> strength = {}) {
    return {.kind = kind, .cell = Cell{0, height}, .spot = sign.spot, .strength = strength};
}

// The last that starts before `x`, or else the first.
StaffChord& chord_near(StaffVoice& voice, float x) {
    const auto after = std::ranges::upper_bound(voice.chords, x, {}, &StaffChord::x);
    return after == voice.chords.begin() ? *after : after[-1];
}

// The network also says whether a line runs through the head, which settles one that lies between two places.
StaffHead head_of(const SeenSign& sign, std::vector<Doubt>& doubts) {
    const int lower = cvFloor(sign.height);
    const float offset = sign.height - static_cast<float>(lower) - 0.5F;
    const float line_odds = std::log((sign.on_line + 0.002F) / (1.002F - sign.on_line));
    const float upper =
        probability(offset / (height_deviation * height_deviation) + (lower % 2 == 0 ? -line_odds : line_odds));
    StaffHead head{sign, upper > 0.5F ? lower + 1 : lower};
    const bool is_magnet = sign.kind == SignKind::magnet;
    if (is_magnet ? 0.5F - std::abs(offset) > astride_magnet && std::max(upper, 1 - upper) < 0.95F
                  : std::max(upper, 1 - upper) < sure_choice) {
        const int rival = 2 * lower + 1 - head.height;
        const bool is_outside =
            is_magnet && std::abs(rival - top_line_height / 2) > top_line_height / 2 + farthest_magnet;
        Doubt& doubt = doubts.emplace_back(doubt_at(is_outside ? DoubtKind::half_outside : DoubtKind::astride, sign,
                                                    head.height, std::min(upper, 1 - upper)));
        if (!is_outside) doubt.other_cell = {0, rival};
    }
    if (const float sure = sign.confidence * sign.sure_of_kind; sure < (is_magnet ? sure_confidence : sure_choice))
        doubts.push_back(
            doubt_at(is_magnet ? DoubtKind::maybe_no_magnet : DoubtKind::unclear_sign, sign, head.height, 1 - sure));
    return head;
}

void add_head(const SeenSign& sign, std::vector<StaffChord>& chords) {
    std::vector<Doubt> doubts;
    const StaffHead head = head_of(sign, doubts);
    const bool follows_heads = !chords.empty() && !chords.back().heads.empty();
    const float gap = follows_heads ? sign.x - chords.back().heads.back().sign.x : 1e9F;
    const auto is_its_second = [&](const StaffHead& other) {
        return sign.kind == SignKind::note && std::abs(other.height - head.height) == 1 &&
               sign.x - other.sign.x < second_spread;
    };
    const bool is_second = follows_heads && std::ranges::any_of(chords.back().heads, is_its_second);
    const bool is_new = gap > chord_spread && !is_second;
    if (is_new) chords.push_back({.x = sign.x});
    StaffChord& chord = chords.back();
    if (is_new ? gap < sure_step_gap
               : sign.kind == SignKind::magnet && (gap > sure_chord_spread || sign.x - chord.x > sure_step_gap))
        doubts.emplace_back(doubt_at(DoubtKind::astride, sign, head.height)).other_cell = {is_new ? -1 : 1,
                                                                                           head.height};
    if (std::ranges::count(chord.heads, head.height, &StaffHead::height) > 0) {
        if (sign.confidence >= sure_confidence)
            chord.doubts.push_back(doubt_at(DoubtKind::shared_place, sign, head.height));
        return;
    }
    chord.heads.push_back(head);
    std::ranges::move(doubts, std::back_inserter(chord.doubts));
}

// By all of its signs, which are its heads or the one rest.
void set_length(StaffChord& chord, const std::vector<SeenSign>& signs) {
    const auto count = static_cast<float>(signs.size());
    std::array<float, sign_value_count> values{};
    float dotted = 0;
    float triplet = 0;
    for (const SeenSign& sign : signs) {
        for (std::size_t i = 0; i < values.size(); ++i) values[i] += sign.values[i] / count;
        dotted += sign.dotted / count;
        triplet += sign.triplet / count;
    }
    std::vector<std::pair<float, int>> lengths;  // the likeliest first
    for (std::size_t value = 0; value < values.size(); ++value) {
        const int plain = 4 * ticks_a_beat >> value;
        lengths.insert(lengths.end(), {{values[value] * (1 - dotted), plain}, {values[value] * dotted, plain * 3 / 2}});
    }
    std::ranges::sort(lengths, std::greater());
    chord.length = lengths[0].second;
    if (lengths[1].first > possible_length) chord.rival_length = lengths[1].second;
    chord.is_whole_rest = chord.heads.empty() && chord.length == 4 * ticks_a_beat;
    const int height = chord.heads.empty() ? top_line_height / 2 : chord.heads.front().height;
    if (const float sure = lengths[0].first; sure < sure_choice)
        chord.doubts.push_back(doubt_at(DoubtKind::unclear_length, signs.front(), height, 1 - sure));
    if (triplet > possible) chord.doubts.push_back(doubt_at(DoubtKind::triplet, signs.front(), height, triplet));
}

std::vector<StaffChord> chords_among(const std::vector<SeenSign>& signs) {
    std::vector<StaffChord> chords;
    bool after_bar_line = false;
    for (const SeenSign& sign : signs) {
        if (!counts(sign)) continue;
        const std::size_t before = chords.size();
        if (sign.kind == SignKind::rest) {
            StaffChord& rest = chords.emplace_back(StaffChord{.x = sign.x, .spot = sign.spot});
            set_length(rest, {sign});
            if (const float sure = sign.confidence * sign.sure_of_kind; sure < sure_choice)
                rest.doubts.push_back(doubt_at(DoubtKind::unclear_sign, sign, top_line_height / 2, 1 - sure));
        } else if (sign.is_head() && sign.has_room && row_near(sign, farthest_head) == cvRound(sign.height)) {
            add_head(sign, chords);
        }
        if (chords.size() > before) chords.back().opens_measure = std::exchange(after_bar_line, false) && before > 0;
        after_bar_line = after_bar_line || sign.is_bar_line();
    }
    for (StaffChord& chord : chords) {
        std::vector<SeenSign> heads;
        for (const StaffHead& head : chord.heads) heads.push_back(head.sign);
        if (!heads.empty()) set_length(chord, heads);
    }
    return chords;
}

void give_to_its_head(const SeenSign& accidental, StaffVoice& voice) {
    StaffHead* own = nullptr;
    StaffChord* chord = &chord_near(voice, accidental.x + accidental_reach / 2);
    float least = accidental_slack;
    for (StaffChord& next : voice.chords) {
        if (own != nullptr || next.x < accidental.x || next.x > accidental.x + accidental_reach) continue;
        for (StaffHead& head : next.heads) {
            if (const float miss = std::abs(head.sign.height - accidental.height); miss < least)
                std::tie(least, own, chord) = std::tuple(miss, &head, &next);
        }
    }
    const float sure = accidental.confidence * accidental.sure_of_kind;
    if (own != nullptr && counts(accidental))
        own->accidental = accidental.kind == SignKind::sharp ? 1 : accidental.kind == SignKind::flat ? -1 : 0;
    if (own != nullptr ? sure < sure_choice : counts(accidental))
        chord->doubts.push_back(
            doubt_at(DoubtKind::unclear_accidental, accidental, own != nullptr ? own->height : row_near(accidental)));
}

// An accidental holds to the end of its measure. Where none are marked, there is no telling.
void carry_accidentals(StaffVoice& voice, bool has_bar_lines) {
    std::map<int, int> in_force;
    for (StaffChord& chord : voice.chords) {
        if (chord.opens_measure) in_force.clear();
        for (StaffHead& head : chord.heads) {
            if (!head.accidental && in_force.contains(head.height)) {
                head.accidental = in_force[head.height];
                if (!has_bar_lines)
                    chord.doubts.push_back(doubt_at(DoubtKind::unclear_accidental, head.sign, head.height));
            }
            if (head.accidental) in_force[head.height] = *head.accidental;
        }
    }
}

// A bow to the same height is a tie, and any other a slur.
void join_ties(StaffVoice& voice) {
    for (auto chord = voice.chords.rbegin(); chord != voice.chords.rend(); ++chord) {
        for (StaffHead& head : chord->heads) {
            if (head.sign.bowed < possible) continue;
            // One that runs on to the next staff is not followed.
            const bool is_last = chord == voice.chords.rbegin();
            std::vector<StaffHead> none;
            std::vector<StaffHead>& later = is_last ? none : chord[-1].heads;
            const auto next = std::ranges::find(later, head.height, &StaffHead::height);
            if (is_last ? head.sign.bowed > 0.5F : next != later.end() && head.sign.bowed < sure_choice)
                chord->doubts.push_back(doubt_at(DoubtKind::tie, head.sign, head.height));
            if (next == later.end() || head.sign.bowed < 0.5F) continue;
            head.held_for = chord[-1].length + next->held_for;
            next->is_tied_to = true;
        }
    }
}

// What is on the staff and in no chord is told of.
void tell_of_the_rest(const std::vector<SeenSign>& signs, StaffVoice& voice) {
    for (const SeenSign& sign : signs) {
        std::vector<Doubt>& doubts = chord_near(voice, sign.x).doubts;
        const bool is_outside = !sign.has_room || row_near(sign, farthest_head) != cvRound(sign.height);
        if (sign.is_accidental()) {
            give_to_its_head(sign, voice);
        } else if (sign.kind == SignKind::joint) {
            float& joint = sign.height < 0 ? voice.joint_below : voice.joint_above;
            if (std::abs(sign.x) < joint_slack) joint = std::max(joint, sign.confidence);
        } else if (!counts(sign)) {
            const bool is_magnet = sign.kind == SignKind::magnet;
            if ((sign.is_head() || sign.kind == SignKind::rest) && !is_outside &&
                (is_magnet || sign.confidence > possible))
                doubts.push_back(doubt_at(is_magnet ? DoubtKind::maybe_magnet : DoubtKind::maybe_sign, sign,
                                          row_near(sign), sign.confidence));
        } else if (sign.is_head() && is_outside) {
            if (!voice.is_written || sign.confidence * sign.sure_of_kind >= sure_confidence)
                doubts.push_back(doubt_at(DoubtKind::just_outside, sign, row_near(sign)));
        } else if (sign.kind == SignKind::repeat) {
            voice.doubts.push_back({DoubtKind::repeat_sign});
        } else if (sign.is_clef() && sign.poses[0] < 0.5F) {
            voice.doubts.push_back({DoubtKind::clef_at_end});
        } else if (sign.is_clef() || (sign.is_of_metre() && sign.height > 0 && sign.height < top_line_height)) {
            voice.doubts.push_back({DoubtKind::changed_signature});
        }
    }
}

}  // namespace

StaffVoice voice_of(StaffSigns seen, const Signature& before) {
    StaffVoice voice{
        .signature = take_signature(seen.signs, before), .chords = chords_among(seen.signs), .doubts = seen.doubts};
    std::ranges::copy(voice.signature.doubts, std::back_inserter(voice.doubts));
    voice.is_empty = voice.chords.empty();
    voice.is_written = std::ranges::any_of(voice.chords, [](const StaffChord& chord) {
        return chord.heads.empty() || chord.heads.front().sign.kind == SignKind::note;
    });
    if (voice.is_empty) voice.chords.push_back({.x = 2});
    tell_of_the_rest(seen.signs, voice);
    carry_accidentals(voice, std::ranges::any_of(
                                 seen.signs, [](const SeenSign& sign) { return sign.is_bar_line() && counts(sign); }));
    for (std::size_t i = 0; i < voice.chords.size() && voice.signature.metre; ++i) {
        StaffChord& chord = voice.chords[i];
        // Alone in its measure, a whole rest fills it.
        if (chord.is_whole_rest && (i == 0 || chord.opens_measure) &&
            (i + 1 == voice.chords.size() || voice.chords[i + 1].opens_measure))
            chord.length = measure_length(*voice.signature.metre, ticks_a_beat);
    }
    for (const auto& [area, spot] : seen.covers) {
        const auto row = [](float height) { return row_near({.height = height}); };
        StaffChord& first = chord_near(voice, area.x);
        const auto chords = static_cast<int>(&chord_near(voice, area.br().x) - &first);
        first.doubts.push_back({.kind = DoubtKind::hidden,
                                .cell = Cell{0, row(area.y)},
                                .spot = spot,
                                .last_cell = Cell{chords, row(area.br().y)}});
    }
    return voice;
}

void set_in_time(StaffVoice& voice) {
    join_ties(voice);
    int now = 0;
    for (StaffChord& chord : voice.chords) chord.start = std::exchange(now, now + chord.length);
}

}  // namespace notebar
