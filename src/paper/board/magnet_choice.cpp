#include "paper/board/magnet_choice.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "score/build_bar.h"

namespace notebar {

MagnetChoice::MagnetChoice(const NoteSettings& settings, int rows, bool drums)
    : settings_(settings), rows_(rows), drums_(drums) {
    // Those that print and photograph best come first.
    constexpr std::array colors{Color::red,    Color::black,  Color::blue, Color::green, Color::purple,
                                Color::orange, Color::yellow, Color::gray, Color::white};
    constexpr std::array shapes{Shape::circle, Shape::square, Shape::triangle, Shape::diamond};
    for (int row = rows - 1; row >= 0; --row) {
        for (const Shape shape : shapes) {
            for (const Color color : colors) {
                const Magnet magnet{.cell = {0, row}, .color = color, .shape = shape};
                // The score stage says what a magnet means, so a plan cannot disagree with its reading.
                for (const Note& note : build_bar({.steps = 1, .rows = rows, .magnets = {magnet}}, settings).notes) {
                    options_.emplace(note.pitch.midi, Option{magnet, note});
                }
            }
        }
    }
}

const MagnetChoice::Option* MagnetChoice::best(const SongNote& note, int step,
                                               const std::vector<Magnet>& placed) const {
    const auto difference = [&note](const Option& option) {
        const int instrument = !option.note.instrument ? 1 : *option.note.instrument == note.instrument ? 0 : 2;
        return std::tuple(instrument, std::abs(std::log(option.note.length / note.length)),
                          std::abs(option.note.velocity.value_or(default_velocity) - note.velocity));
    };
    const Option* best = nullptr;
    for (auto [entry, last] = options_.equal_range(note.pitch.midi); entry != last; ++entry) {
        const Option& option = entry->second;
        const bool drums = option.note.instrument ? option.note.instrument->drums : drums_;
        const Cell cell{step, option.magnet.cell.row};
        if (drums != note.instrument.drums || std::ranges::find(placed, cell, &Magnet::cell) != placed.end()) continue;
        if (best == nullptr || difference(option) < difference(*best)) best = &option;
    }
    return best;
}

bool MagnetChoice::may_be_strip(Magnet magnet) const {
    const auto sound = [&](Shape shape) {
        magnet.shape = shape;
        std::vector<Note> notes = build_bar({.rows = rows_, .magnets = {magnet}}, settings_).notes;
        for (Note& note : notes) std::tie(note.length, note.shape) = std::pair(1, Shape::other);
        return notes;
    };
    const std::vector<Note> own = sound(magnet.shape);
    return own == sound(Shape::other);
}

}  // namespace notebar
