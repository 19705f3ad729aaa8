#include "paint/engraver.h"

#include <algorithm>

namespace notebar::paint {
namespace {

int tick_of(const WrittenChord& chord) {
    return cvRound(chord.start * 48);
}

class Engraver {
public:
    Engraver(Dice& dice, Canvas& canvas, const Ruling& staff, const EngravingOrder& order, Inking& inking)
        : dice_(dice),
          canvas_(canvas),
          staff_(staff),
          order_(order),
          style_(order.style),
          inking_(inking),
          pen_(dice, canvas, order.style),
          script_(any_script(dice)),
          stems_all_up_(style_.medium != Medium::printed && dice.chance(0.3F)),
          has_ledgers_(dice.chance(style_.medium == Medium::cut_out || order.magnet_share > 0 ? 0.4F : 1)),
          lettered_(style_.medium != Medium::drawn && dice.chance(0.1F)),
          accented_(dice.chance(0.12F)) {
        take_ink(order.colors[0]);
    }

    void header(const TuneStyle& tune, const StaffPlan& plan) {
        if (tune.clef) clef(*tune.clef, plan.clef);
        constexpr std::array sharp_heights{8, 5, 9, 6, 3, 7, 4};
        constexpr std::array flat_heights{4, 7, 3, 6, 2, 5, 1};
        for (int i = 0; i < std::abs(tune.sharps); ++i) {
            const int height = (tune.sharps > 0 ? sharp_heights : flat_heights).at(i);
            accidental(tune.sharps > 0 ? SignKind::sharp : SignKind::flat,
                       at(plan.key + plan.key_step * static_cast<float>(i),
                          height - (tune.clef == SignKind::bass_clef ? 2 : 0)));
        }
        if (tune.shows_metre) metre(tune.metre, plan.metre);
    }

    void bar_line(float x, bool is_last, bool repeats) {
        pen_.ink_on(inking_.rules);
        const float width = style_.medium == Medium::printed ? style_.line * 1.2F : dice_.scale(0.04F, 0.22F);
        const float over = dice_.between(0, 3 * style_.shake);
        const auto rule = [&](float place, float thick) {
            pen_.line(at(place + style_.lean * 2, 8) - cv::Point2f(0, over), at(place - style_.lean * 2, 0), thick);
        };
        rule(x, width);
        const bool doubled = repeats || dice_.chance(is_last ? 0.5F : 0.04F);
        if (doubled && style_.shake == 0 && (repeats || is_last)) {
            pen_.block({at(x + 0.4F, 8), at(x + 0.85F, 0)});
        } else if (doubled) {
            rule(x + 0.5F, width);
        }
        for (const int height : repeats ? std::vector{3, 5} : std::vector<int>()) pen_.dot(at(x - 0.6F, height));
        label(repeats ? SignKind::repeat : SignKind::bar_line, at(x + (doubled && !repeats ? 0.3F : 0), 4));
    }

    // One chord, or several under one beam.
    void group(std::span<const WrittenChord> chords, const StaffPlan& plan) {
        const Color color = order_.colors[dice_.whole(0, static_cast<int>(order_.colors.size()) - 1)];
        take_ink(color);
        const auto x_of = [&](const WrittenChord& chord) { return plan.chords.at(tick_of(chord)); };
        const WrittenChord& first = chords.front();
        if (first.heads.empty()) return rest(first, x_of(first));
        if (first.value == SignValue::quarter && !first.dotted && dice_.chance(order_.magnet_share))
            return magnets(first, x_of(first));
        const bool up = stems_all_up_ || (first.heads[0].height < 4) != dice_.chance(0.08F);
        Path feet;
        Path tips;
        for (const WrittenChord& chord : chords) {
            const float x = x_of(chord) + heads(chord, x_of(chord), up, color);
            feet.push_back(at(x, (up ? chord.heads.front() : chord.heads.back()).height));
            const float length = style_.stem * (1 + dice_.around(style_.shake * 1.5F));
            const float rise = (up ? 1.F : -1.F) * (chord.value > SignValue::quarter ? std::max(length, 2.5F) : length);
            const float lean = style_.lean + dice_.around(style_.medium == Medium::cut_out ? 0.04F : style_.shake / 2);
            tips.push_back(at(x, (up ? chord.heads.back() : chord.heads.front()).height) +
                           cv::Point2f(lean, -1) * rise);
        }
        if (chords.size() > 1) beams(chords, tips, up);
        for (std::size_t i = 0; i < chords.size() && first.value != SignValue::whole; ++i)
            pen_.line(feet[i] + cv::Point2f(0, up ? -0.15F : 0.15F), tips[i], style_.line);
        for (int flag = 0; chords.size() == 1 && flag < static_cast<int>(first.value) - 2; ++flag)
            pen_.flag(tips[0] + cv::Point2f(0, (up ? 0.8F : -0.8F) * static_cast<float>(flag)), up ? 1 : -1);
        if (first.in_triplet && chords.size() > 1) triplet_sign(tips[1] + cv::Point2f(0, up ? -1.1F : 1.1F), 0);
    }

    void triplet_sign(cv::Point2f centre, float bracket) {
        pen_.digit(3, {centre - cv::Point2f(0.4F, 0.55F), cv::Size2f(0.8F, 1.1F)});
        for (const float side : bracket > 0 ? std::vector{-1.F, 1.F} : std::vector<float>()) {
            const cv::Point2f end = centre + cv::Point2f(side * bracket, 0);
            pen_.line(centre + cv::Point2f(side * 0.8F, 0), end, 0.1F);
            pen_.line(end, end + cv::Point2f(0, 0.6F), 0.1F);
        }
    }

    void bow(const WrittenChord& from, const WrittenChord& to, const StaffPlan& plan) {
        const float side = from.heads[0].height < 4 || stems_all_up_ ? 1 : -1;
        const cv::Point2f off{dice_.between(0.1F, 0.7F), side * dice_.between(0.55F, 0.85F)};
        pen_.bow(at(plan.chords.at(tick_of(from)), from.heads[0].height) + off,
                 at(plan.chords.at(tick_of(to)), to.heads[0].height) + cv::Point2f(-off.x, off.y),
                 side * dice_.between(0.35F, 0.8F));
    }

    // Words, the notes' names or fingerings, in a line above or below the staff.
    void words(const Tune& tune, const StaffPlan& plan, bool below) {
        const int kind = dice_.whole(0, 2);
        const float tall = dice_.between(0.8F, 1.5F);
        int clear = below ? -2 : 10;
        for (const WrittenChord& chord : tune.chords) {
            for (const WrittenHead& head : chord.heads)
                clear = below ? std::min(clear, head.height - 2) : std::max(clear, head.height + 2);
        }
        const float away = (below ? 1.F : -1.F) * (tall / 2 + dice_.between(0.1F, 1.2F));
        for (const WrittenChord& chord : tune.chords) {
            if (chord.heads.empty() || dice_.chance(0.25F)) continue;
            const std::string text =
                kind == 0   ? std::to_string(dice_.whole(1, 5))
                : kind == 1 ? any_word(dice_)
                            : dice_.one_of({"do", "a", "go", "o", "old", "bob", "pop", "and", "mf", "p", "Oh", "ba -"});
            const cv::Point2f centre = at(plan.chords.at(tick_of(chord)), clear) + cv::Point2f(0, away);
            write_text(dice_, canvas_, canvas_.truth.writing, script_, text,
                       {centre - cv::Point2f(1.3F, tall / 2), cv::Size2f(2.6F, tall)});
        }
    }

    cv::Point2f at(float x, int height) const {
        Ruling staff = {.layout = Layout::staff, .levels = staff_.levels, .staff_steps = {staff_.area().x + x}};
        return staff.place({0, height + 2});
    }

private:
    void take_ink(Color color) {
        cv::Mat1b& mask = inking_.signs[color];
        if (mask.empty()) mask = canvas_.blank_mask();
        pen_.ink_on(mask_ = mask);
    }

    PaintedSign& label(SignKind kind, cv::Point2f centre) {
        return inking_.labels.emplace_back(PaintedSign{kind, centre});
    }

    // How far a hand misses the place that it means.
    cv::Point2f slip() {
        const float reach = style_.medium == Medium::printed ? 0.02F : 0.1F;
        return {dice_.around(reach), dice_.around(reach)};
    }

    // `usual` is an engraver's size, and `anchor` the share of its height that lies above `centre`.
    cv::Rect2f box_at(cv::Point2f centre, cv::Size2f usual, float anchor = 0.5F) {
        const float size = style_.size * (1 + dice_.around(0.04F + style_.shake));
        const cv::Size2f box(usual.width * size * style_.narrowness * dice_.between(0.9F, 1.15F), usual.height * size);
        return {centre - cv::Point2f(box.width / 2, box.height * anchor), box};
    }

    void clef(SignKind kind, float x) {
        const cv::Point2f miss = slip() * 3;
        if (kind == SignKind::treble_clef) pen_.glyph(Glyph::treble_clef, box_at(at(x, 3) + miss, {2.6F, 7.1F}, 0.55F));
        if (kind == SignKind::bass_clef) pen_.glyph(Glyph::bass_clef, box_at(at(x, 6) + miss, {2.8F, 3.5F}, 0.29F));
        if (kind == SignKind::other_clef) pen_.glyph(Glyph::alto_clef, box_at(at(x, 4) + miss, {2.7F, 4}));
        label(kind, at(x + miss.x, 4));
    }

    void accidental(SignKind kind, cv::Point2f centre) {
        centre += slip();
        const float wide = style_.medium == Medium::printed ? 1 : dice_.between(1, 1.5F);
        if (kind == SignKind::sharp) pen_.glyph(Glyph::sharp, box_at(centre, {1.05F * wide, 2.7F}));
        if (kind == SignKind::flat) pen_.glyph(Glyph::flat, box_at(centre, {0.88F * wide, 2.4F}, 0.74F));
        if (kind == SignKind::natural) pen_.glyph(Glyph::natural, box_at(centre, {0.7F * wide, 2.7F}));
        label(kind, centre);
    }

    void metre(Metre metre, float x) {
        if (metre.beats == metre.unit && metre.beats <= 4 && dice_.chance(metre.beats == 4 ? 0.25F : 0.6F)) {
            const bool cut = metre.beats == 2;
            pen_.glyph(cut ? Glyph::cut_time : Glyph::common_time, box_at(at(x, 4), {1.7F, cut ? 2.8F : 2.1F}));
            label(cut ? SignKind::cut_time : SignKind::common_time, at(x, 4));
            return;
        }
        const float tall = style_.medium == Medium::printed ? dice_.between(1.85F, 2.05F) : dice_.between(1.4F, 2.1F);
        const float wide = tall * dice_.between(0.62F, 0.9F);
        for (const auto& [number, height] : {std::pair(metre.beats, 6), std::pair(metre.unit, 2)}) {
            const std::string digits = std::to_string(number);
            for (std::size_t i = 0; i < digits.size(); ++i) {
                const float aside = wide * (static_cast<float>(i) - static_cast<float>(digits.size() - 1) / 2);
                const cv::Point2f centre = at(x + aside, height) + slip();
                const cv::Size2f size(digits[i] == '1' ? wide * 0.65F : wide, tall);
                pen_.digit(digits[i] - '0', {centre - cv::Point2f(size) / 2, size});
                label(SignKind::digit, centre).digit = digits[i] - '0';
            }
        }
    }

    void rest(const WrittenChord& chord, float x) {
        cv::Point2f centre = at(x, 4) + slip() * 2;
        if (chord.value <= SignValue::half) {
            const bool hangs = chord.value == SignValue::whole;
            const cv::Size2f size{dice_.between(1, 1.7F), dice_.between(0.42F, 0.6F)};
            centre = at(x, hangs ? 6 : 4) + cv::Point2f(0, (hangs ? 1.F : -1.F) * size.height / 2);
            pen_.block({centre - cv::Point2f(size) / 2, size});
            // A cut-out brings its own piece of line.
            const cv::Point2f brim(size.width * 0.75F, 0);
            if (style_.medium == Medium::cut_out && dice_.chance(0.5F))
                pen_.line(at(x, hangs ? 6 : 4) - brim, at(x, hangs ? 6 : 4) + brim, style_.line * 0.8F);
        }
        if (chord.value == SignValue::quarter) pen_.glyph(Glyph::quarter_rest, box_at(centre, {1.1F, 3}));
        if (chord.value == SignValue::eighth) pen_.glyph(Glyph::eighth_rest, box_at(centre, {1.05F, 1.9F}));
        if (chord.value == SignValue::sixteenth) pen_.glyph(Glyph::sixteenth_rest, box_at(centre, {1.3F, 2.8F}));
        if (chord.dotted) pen_.dot(at(x + 1.25F, 5));
        label(SignKind::rest, centre).chord = &chord;
    }

    void ledger_lines(const WrittenChord& chord, float x) {
        pen_.ink_on(style_.medium == Medium::drawn ? mask_ : inking_.rules);
        const float half = style_.head.width / 2 + dice_.between(0.2F, 0.5F);
        for (const int height : {-4, -2, 10, 12}) {
            if (has_ledgers_ &&
                (height < 0 ? chord.heads.front().height <= height : chord.heads.back().height >= height))
                pen_.line(at(x - half, height), at(x + half, height), std::min(style_.line * 1.2F, 0.18F));
        }
        pen_.ink_on(mask_);
    }

    void accidental_before(const WrittenHead& head, float x) {
        const float gap = style_.medium == Medium::printed ? dice_.between(0.7F, 0.95F) : dice_.between(0.8F, 1.3F);
        if (head.accidental) accidental(*head.accidental, at(x - style_.head.width / 2 - gap, head.height));
    }

    void magnets(const WrittenChord& chord, float x) {
        ledger_lines(chord, x);
        for (const WrittenHead& head : chord.heads) {
            const cv::Point2f centre = at(x, head.height) + cv::Point2f{dice_.around(0.12F), dice_.around(0.08F)};
            const Piece& piece = inking_.magnets.emplace_back(order_.magnets->take(centre));
            inking_.labels.push_back({SignKind::magnet, centre, head.height,
                                      piece.has_one_color() ? std::optional(piece.color) : std::nullopt});
            accidental_before(head, x);
        }
    }

    // Returns how far to the side the stem stands.
    float heads(const WrittenChord& chord, float x, bool up, Color color) {
        ledger_lines(chord, x);
        float half = 0;
        bool pushed = false;
        for (std::size_t i = 0; i < chord.heads.size(); ++i) {
            const int height = chord.heads[i].height;
            // Of two neighbours, the upper one stands on the stem's right and the lower one on its left.
            pushed = up ? i > 0 && height == chord.heads[i - 1].height + 1 && !pushed
                        : i + 1 < chord.heads.size() && chord.heads[i + 1].height == height + 1 && !pushed;
            const float aside = pushed ? (up ? 0.9F : -0.9F) * style_.head.width : 0;
            const cv::Point2f centre = at(x + aside, height) + slip();
            half = pen_.head(centre, chord.value);
            inking_.labels.push_back({SignKind::note, centre, height, color, &chord});
            accidental_before(chord.heads[i], x + std::min(aside, 0.F));
            if (chord.dotted) pen_.dot(at(x + std::max(aside, 0.F) + half + dice_.between(0.45F, 0.8F), height | 1));
            if (lettered_)
                write_text(dice_, canvas_, chord.value > SignValue::half ? inking_.knocked_out : mask_,
                           {.typeface = 0, .weight = 0.1F}, std::string(1, static_cast<char>('A' + (height + 11) % 7)),
                           {centre - cv::Point2f(0.3F, 0.3F), cv::Size2f(0.6F, 0.6F)});
        }
        const cv::Point2f mark = at(x, up ? (chord.heads.front().height - 3) | 1 : (chord.heads.back().height + 2) | 1);
        if (accented_ && dice_.chance(0.4F)) pen_.dot(mark);
        // Children put the stem on either side, or in the middle.
        const float side =
            style_.shake > 0 && chord.heads.size() == 1 ? dice_.one_of({1.F, 1.F, 1.F, 1.F, 0.7F, 1.15F, -1.F}) : 1;
        return (up ? side : -side) * (half - (style_.shake > 0 ? 0 : style_.line / 2));
    }

    // Moves the stems' tips onto one straight line.
    void beams(std::span<const WrittenChord> chords, Path& tips, bool up) {
        const float inward = up ? 1 : -1;
        const cv::Point2f span = tips.back() - tips.front();
        const float slope = std::clamp(span.y / span.x, -0.4F, 0.4F) * dice_.between(0.3F, 1);
        float level = 1e6F * inward;
        for (const cv::Point2f& tip : tips) level = inward * std::min(inward * level, inward * (tip.y - slope * tip.x));
        for (cv::Point2f& tip : tips) tip.y = level + slope * tip.x + 0.3F * inward;
        pen_.beam(tips.front(), tips.back());
        const cv::Point2f next(0, inward * (style_.beam + 0.3F));
        for (std::size_t i = 1; i < chords.size(); ++i) {
            if (chords[i].value != SignValue::sixteenth) continue;
            if (chords[i - 1].value == SignValue::sixteenth) {
                pen_.beam(tips[i - 1] + next, tips[i] + next);
            } else if (i + 1 == chords.size()) {
                pen_.beam(tips[i] + next - cv::Point2f(1, slope), tips[i] + next);
            }
        }
    }

    Dice& dice_;
    Canvas& canvas_;
    const Ruling& staff_;
    const EngravingOrder& order_;
    const SignStyle& style_;
    Inking& inking_;
    SignPen pen_;
    Script script_;
    bool stems_all_up_, has_ledgers_, lettered_, accented_;
    cv::Mat1b mask_;
};

}  // namespace

StaffPlan plan_staves(Dice& dice, std::span<const Tune> tunes, const SignStyle& style) {
    const TuneStyle& first = tunes[0].style;
    const float wide = style.size * style.narrowness;
    const float air = dice.between(-0.15F, 0.7F);
    StaffPlan plan;
    float x = dice.between(first.clef ? -0.3F : 0, 1.1F);
    const auto take = [&](float width) { return (x += width + air) - width / 2 - air; };
    if (first.clef) plan.clef = take(2.9F * wide);
    plan.key_step = wide * dice.between(1.05F, style.medium == Medium::printed ? 1.25F : 1.7F);
    if (first.sharps != 0) {
        const float keys = plan.key_step * static_cast<float>(std::abs(first.sharps));
        plan.key = take(keys + 0.2F) - (keys - plan.key_step) / 2;
    }
    if (first.shows_metre) plan.metre = take(first.metre.beats > 9 ? 3.6F : 2);
    x += dice.between(0, 1.2F);

    std::map<int, std::vector<const WrittenChord*>> columns;
    for (const Tune& tune : tunes) {
        for (const WrittenChord& chord : tune.chords) columns[tick_of(chord)].push_back(&chord);
    }
    const float looseness = dice.scale(0.25F, 2.6F);
    const int measure = cvRound(first.measure_beats() * 48);
    for (const auto& [tick, chords] : columns) {
        if (tick > 0 && tick % measure == 0 && first.has_bar_lines)
            plan.bar_lines.push_back(take(dice.between(0.7F, 1.6F)));
        float before = 0;
        float after = 0;
        for (const WrittenChord* chord : chords) {
            const bool flagged = chord->value > SignValue::quarter;
            const bool broad = chord->heads.size() > 1 && !first.in_beats;
            if (std::ranges::any_of(chord->heads, [](const WrittenHead& head) { return head.accidental.has_value(); }))
                before = std::max(before, 1.8F);
            before += broad ? 0.4F : 0;
            after = std::max(after, (chord->dotted ? 1 : 0) + (flagged ? 0.65F : 0) + (broad ? 0.9F : 0) +
                                        (chord->bowed_to_next ? 0.8F : 0) +
                                        looseness * std::sqrt(static_cast<float>(chord->beats())));
        }
        const float width = first.in_beats ? 1.15F : style.head.width + 0.15F;
        plan.chords[tick] = x + before + width / 2;
        x += before + width + after * (1 + dice.around(style.medium == Medium::printed ? 0.03F : 0.25F));
    }
    x += dice.between(0.3F, 1);
    const bool closed = dice.chance(first.has_bar_lines ? 0.75F : 0.2F);
    if (closed) plan.bar_lines.push_back(x);
    plan.length = x + (closed && dice.chance(0.7F) ? dice.one_of({0.F, 0.85F}) : dice.scale(0.5F, 6));
    return plan;
}

void engrave(Dice& dice, Canvas& canvas, const Ruling& staff, const Tune& tune, const StaffPlan& plan,
             const EngravingOrder& order, Inking& inking) {
    Engraver engraver(dice, canvas, staff, order, inking);
    engraver.header(tune.style, plan);
    int triplet_notes = 0;
    for (auto first = tune.chords.begin(); first != tune.chords.end();) {
        const auto last = std::ranges::find(first, tune.chords.end(), false, &WrittenChord::beamed_to_next) + 1;
        engraver.group({first, last}, plan);
        if (first->in_triplet && last == first + 1 && triplet_notes++ % 3 == 1) {
            const float x = plan.chords.at(tick_of(*first));
            engraver.triplet_sign(engraver.at(x, std::max(first->heads.back().height + 5, 11)),
                                  x - plan.chords.at(tick_of(first[-1])) + 0.6F);
        }
        for (; first != last; ++first) {
            if (first->bowed_to_next) engraver.bow(*first, first[1], plan);
        }
    }
    for (const float x : plan.bar_lines) {
        const bool repeats = tune.style.advanced && dice.chance(0.3F);
        engraver.bar_line(x, x == plan.bar_lines.back() && x > plan.chords.rbegin()->second, repeats);
    }
    for (const bool below : {false, true}) {
        if (dice.chance(0.22F)) engraver.words(tune, plan, below);
    }
}

}  // namespace notebar::paint
