#include "paint/furniture.h"

#include "paint/marks.h"

namespace notebar::paint {
namespace {

cv::Rect2f inset(const cv::Rect2f& area, float by) {
    return {area.x + by, area.y + by, area.width - 2 * by, area.height - 2 * by};
}

Tint any_paintwork(Dice& dice) {
    return dice.chance(0.75F) ? Tint::all(dice.one_of({0.015F, 0.04F, 0.3F, 0.7F, 0.85F})) : any_tint(dice);
}

class Furnisher {
public:
    Furnisher(Dice& dice, Canvas& canvas, const cv::Rect2f& area, const Supplies* supplies)
        : dice_(dice), canvas_(canvas), area_(area), supplies_(supplies), script_(any_script(dice, supplies)) {}

    // The rows of letters are staggered; those of the number pad are not.
    void keyboard() {
        const Tint cap = any_paintwork(dice_);
        const Tint body = dice_.chance(0.6F) ? cap * dice_.between(0.2F, 0.8F) : any_paintwork(dice_);
        const float gap = dice_.between(0.04F, 0.12F);
        const float legend = dice_.between(0.18F, 0.42F);
        const cv::Point2f shadow = dice_.shift(0.06F);
        const float darkness = dice_.between(0.2F, 0.9F);
        cv::Mat1b legends = canvas_.blank_mask();
        const auto key = [&](float x, int row, float width) {
            const cv::Rect2f face = inset({area_.x + x, area_.y + static_cast<float>(row), width, 1}, gap);
            fill(inset(face, -0.02F) + shadow, {}, darkness);
            fill(face, cap * dice_.between(0.93F, 1.07F));
            write_text(dice_, canvas_, legends, script_, any_word(dice_),
                       {face.x + 0.15F, face.y + 0.18F, 0.55F, legend});
        };
        fill(inset({area_.tl(), cv::Size2f(area_.width, 6)}, -0.3F), body);
        const bool has_pad = area_.width > 12 && dice_.chance(0.6F);
        const float letters = std::floor(area_.width - (has_pad ? 4.5F : 0));
        for (int row = 0; row < 6; ++row) {
            float width = std::array{1.3F, 1.F, 1.5F, 1.75F, 2.25F, 1.25F}.at(row);
            for (float x = 0; x < letters - 0.01F;) {
                if (letters - x - width < 0.9F) width = letters - x;
                key(x, row, width);
                x += width;
                width = row < 5 ? 1 : x > 3 && x < 4.5F ? 5 : 1.25F;
            }
            for (int i = has_pad ? 0 : 4; i < 4; i += row == 5 && i == 0 ? 2 : 1)
                key(letters + 0.4F + static_cast<float>(i), row, row == 5 && i == 0 ? 2 : 1);
        }
        canvas_.apply(legends, Tint::all(cap[1] > 0.2F ? 0.05F : 0.7F), dice_.between(0.4F, 1));
    }

    // Books show their spines or their covers.
    void shelves() {
        const Tint wood =
            dice_.chance(0.4F) ? tint_within(dice_, {20, 0.3F, 0.3F}, {40, 0.7F, 0.8F}) : any_paintwork(dice_);
        const bool covers = dice_.chance(0.5F);
        const float pitch = dice_.scale(1, 2.4F);
        const float plank = pitch * dice_.scale(0.04F, 0.14F);
        const float bay = dice_.chance(0.4F) ? pitch * dice_.scale(1, 3) : area_.width;
        const float filled = dice_.between(0.7F, 1);
        fill(area_, dice_.chance(0.5F) ? wood * 0.25F : any_paintwork(dice_));
        for (int shelf = 1; static_cast<float>(shelf) * pitch <= area_.height; ++shelf) {
            const float y = area_.y + static_cast<float>(shelf) * pitch;
            for (float x = area_.x + dice_.between(0, 0.5F); x < area_.br().x - pitch / 2;) {
                const float tall = pitch * dice_.between(0.55F, 0.88F);
                const float wide = covers ? tall * dice_.between(0.7F, 1.2F) : pitch * dice_.scale(0.05F, 0.25F);
                const cv::Rect2f book(x, y - tall, wide, tall);
                x += wide + (covers ? pitch * dice_.scale(0.02F, 0.25F) : 0);
                if (!dice_.chance(filled)) continue;
                fill(book + cv::Point2f(0.04F, 0.03F), {}, 0.5F);
                fill(book, any_tint(dice_));
                if (covers) paint_picture(dice_, canvas_, inset(book, dice_.between(0, 0.15F)), supplies_);
            }
            fill({area_.x, y + plank, area_.width, plank}, {}, 0.3F);
            fill({area_.x, y, area_.width, plank}, wood);
        }
        for (int side = 0; bay < area_.width && static_cast<float>(side) * bay <= area_.width; ++side)
            fill({area_.x + static_cast<float>(side) * bay, area_.y, plank, area_.height}, wood);
    }

    // From indoors, with the view running on behind the bars; or a house front with many.
    void windows() {
        const Tint frame = any_paintwork(dice_);
        const float bar = dice_.scale(0.06F, 0.2F);
        if (dice_.chance(0.55F)) {
            paint_picture(dice_, canvas_, area_, supplies_);
            const cv::Size2f pane{dice_.scale(1, 2), dice_.scale(1.2F, 2.6F)};
            return glaze(area_, {cvCeil(area_.width / pane.width), cvCeil(area_.height / pane.height)}, bar, frame);
        }
        fill(area_, any_tint(dice_));
        const cv::Size2f size{dice_.between(0.7F, 1.6F), dice_.between(0.9F, 1.8F)};
        const cv::Point2f pitch{size.width * dice_.between(1.2F, 2), size.height * dice_.between(1.3F, 1.9F)};
        const cv::Size panes{dice_.whole(1, 3), dice_.whole(1, 3)};
        const cv::Size count(cvFloor(area_.width / pitch.x), cvFloor(area_.height / pitch.y));
        for (int i = 0; i < count.area(); ++i) {
            const cv::Point place(i % count.width, i / count.width);
            const cv::Rect2f window({area_.x + (static_cast<float>(place.x) + 0.2F) * pitch.x,
                                     area_.y + (static_cast<float>(place.y) + 0.2F) * pitch.y},
                                    size);
            paint_picture(dice_, canvas_, window, supplies_);
            fill(window, {0.04F, 0.03F, 0.02F}, dice_.between(0.6F, 0.97F));
            glaze(window, panes, bar / 2, frame);
            fill({window.x - 0.1F, window.br().y, window.width + 0.2F, bar}, frame * 0.7F);
        }
    }

    void piano() {
        const float key = dice_.scale(0.5F, 1.2F);
        const cv::Rect2f keys(area_.x, area_.y + 1, area_.width, std::min(area_.height - 1, key * dice_.between(3, 6)));
        fill(area_, any_paintwork(dice_) * 0.3F);
        fill(keys, Tint::all(0.85F));
        for (int i = 1; static_cast<float>(i) * key < keys.width; ++i) {
            const float x = keys.x + static_cast<float>(i) * key;
            fill({x - 0.03F * key, keys.y, 0.06F * key, keys.height}, {}, 0.8F);
            if (i % 7 != 0 && i % 7 != 3)
                fill({x - 0.3F * key, keys.y, 0.6F * key, keys.height * 0.62F}, Tint::all(0.01F));
        }
    }

    // Also a radiator, or a lined page.
    void slats() {
        const float pitch = std::min(dice_.scale(0.4F, 1.2F), area_.height / 9);
        const float share = dice_.scale(0.05F, 0.5F);
        const Tint line = any_paintwork(dice_) * 0.5F;
        fill(area_, any_paintwork(dice_));
        for (int i = 0; static_cast<float>(i) * pitch < area_.height; ++i)
            fill({area_.x, area_.y + static_cast<float>(i) * pitch, area_.width, pitch * share}, line);
    }

    void text() {
        const bool chalked = dice_.chance(0.2F);
        const float pitch = dice_.scale(0.6F, 1.5F);
        const float tall = pitch * dice_.between(0.35F, 0.65F);
        fill(area_, Tint::all(chalked ? 0.04F : 0.85F));
        cv::Mat1b words = canvas_.blank_mask();
        for (int line = 1; static_cast<float>(line + 1) * pitch < area_.height; ++line) {
            for (float x = area_.x + 0.3F; x < area_.br().x - 4 * tall;) {
                std::string word;
                for (int letters = dice_.whole(1, 4); letters > 0; --letters) word += any_word(dice_);
                const float wide = std::min(0.7F * static_cast<float>(word.size()), 4.F) * tall;
                write_text(dice_, canvas_, words, script_, word,
                           {x, area_.y + static_cast<float>(line) * pitch, wide, tall});
                x += wide + tall / 2;
            }
        }
        canvas_.apply(words, Tint::all(chalked ? 0.7F : 0.03F));
    }

private:
    void fill(const cv::Rect2f& part, const Tint& tint, float opacity = 1) {
        canvas_.paint(outline_of(part), tint, opacity);
    }

    void glaze(const cv::Rect2f& window, cv::Size panes, float bar, const Tint& frame) {
        for (int i = 0; i <= panes.width; ++i) {
            const float x = window.x + window.width * static_cast<float>(i) / static_cast<float>(panes.width);
            fill({x - bar / 2, window.y, bar, window.height}, frame);
        }
        for (int i = 0; i <= panes.height; ++i) {
            const float y = window.y + window.height * static_cast<float>(i) / static_cast<float>(panes.height);
            fill({window.x, y - bar / 2, window.width, bar}, frame);
        }
    }

    Dice& dice_;
    Canvas& canvas_;
    cv::Rect2f area_;
    const Supplies* supplies_;
    Script script_;
};

}  // namespace

void paint_furniture(Dice& dice, Canvas& canvas, const cv::Rect2f& area, const Supplies* supplies) {
    using F = Furnisher;
    Furnisher furnisher(dice, canvas, area, supplies);
    const auto kind = dice.one_of({&F::keyboard, &F::keyboard, &F::keyboard, &F::shelves, &F::shelves, &F::shelves,
                                   &F::windows, &F::windows, &F::piano, &F::slats, &F::text});
    (furnisher.*kind)();
}

void paint_picture(Dice& dice, Canvas& canvas, const cv::Rect2f& area, const Supplies* supplies) {
    const cv::Rect part =
        cv::Rect(area.tl() * canvas.scale, area.br() * canvas.scale) & cv::Rect({}, canvas.light.size());
    if (part.empty()) return;
    if (supplies != nullptr && dice.chance(0.7F))
        return supplies->any_picture(dice, part.size()).copyTo(canvas.light(part));
    Canvas patches(cv::Size2f(part.size()), 1, any_tint(dice));
    for (int layers = 3; layers > 0; --layers) {
        const float grain = std::max(2.F, static_cast<float>(part.width) * dice.scale(0.08F, 0.5F));
        const cv::Mat1b patch = clouds(dice, part.size(), {grain, grain}) > 0.5;
        patches.apply(patch, any_tint(dice));
    }
    patches.light.copyTo(canvas.light(part));
}

}  // namespace notebar::paint
