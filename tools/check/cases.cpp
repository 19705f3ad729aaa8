#include "check/cases.h"

#include <fstream>
#include <nlohmann/json.hpp>

#include "paint/camera.h"
#include "photo/load/load.h"
#include "score/names.h"
#include "support/text.h"

namespace notebar::check {
namespace {

using Texts = std::vector<std::string>;

std::vector<int> semitones_of(const Texts& names) {
    std::vector<int> pitches;
    for (const std::string& name : names) {
        const std::optional<Pitch> note = parse_pitch(name + "4");
        pitches.push_back((note ? *note : parse_drum(name).value()).midi % 12);
    }
    return pitches;
}

Texts first_names(std::string_view scale, int rows) {
    const std::vector<std::string_view> names = split(scale, ' ');
    Texts first;
    for (int row = 0; row < rows; ++row) first.emplace_back(names[row % names.size()]);
    return first;
}

// What is written beside the rows from the bottom, and the same in English letters or General MIDI's names.
struct Naming {
    std::string_view words;
    std::string_view meanings = words;
    int most_rows = max_grid_side;  // the words start again, up to so many
};

Naming any_naming(paint::Dice& dice) {
    return dice.one_of<Naming>({
        {"C D E G A"},
        {"G A B C D E F#"},
        {"D E F# G A B C#"},
        {"F G A Bb C D E"},
        {"a c d e g"},
        {"C E G"},
        {"C B A G F E D"},
        {"C D Eb F G Ab Bb"},
        {"Do Re Mi Sol La", "C D E G A"},
        {"do re mi fa so la ti", "C D E F G A B"},
        {"LA DO RE MI SOL", "A C D E G"},
        {"C D E F G A H", "C D E F G A B"},
        {"F G A BB C D E", "F G A Bb C D E"},
        {"D E Fis G A H Cis", "D E F# G A B C#"},
        {"C D Es F G As B", "C D Eb F G Ab Bb"},
        {"Doh Ray Me Soh Lah", "C D E G A"},
        {"Dó Ré Mi Sol Lá", "C D E G A"},
        {"До Ре Ми Соль Ля", "C D E G A"},
        {"d r m s l d' r' m'", "C D E G A C D E"},
        {"s, l, d r m f s l", "G A C D E F G A"},
        {"1 2 3 5 6 8", "C D E G A C", 6},
        {"Kick Snare Hat Clap Tom Crash", "kick snare closed-hi-hat hand-clap low-tom crash-cymbal", 6},
        {"BD SD HH OH", "kick snare closed-hi-hat open-hi-hat", 4},
        {"claves maracas triangle cowbell", "claves maracas open-triangle cowbell", 4},
    });
}

Case case_of(const char* name, const paint::PaintedPhoto& photo, const paint::BoardOrder& order) {
    Case painted{name, photo.pixels};
    for (int bar = 0; bar < order.bars; ++bar) painted.bars.emplace_back(order.places, '.');
    for (std::size_t i = 0; i < photo.notes.size(); ++i) {
        const paint::Piece& piece = photo.pieces[i];
        const auto& [bar, cell, length] = photo.notes[i];
        cv::Mat1b places = painted.bars[bar](cv::Rect(cell.step, order.places.height - 1 - cell.row, length, 1));
        places = '-';
        places(0) = piece.has_one_color() ? color_letters[static_cast<std::size_t>(piece.color)] : '?';
        if (piece.build == paint::Build::drawn) painted.settings.marks = Marks::any;
    }
    return painted;
}

}  // namespace

std::vector<Case> labelled_cases(const std::filesystem::path& folder) {
    std::ifstream file(folder / "labels.json");
    if (!file) throw std::runtime_error(folder.string() + " has no labels.json");
    std::vector<Case> cases;
    for (const nlohmann::json& label : nlohmann::json::parse(file)) {
        const std::filesystem::path photo = folder / label.at("file").get<std::string>();
        Case& next = cases.emplace_back(Case{photo.stem().string(), {}, read_photo_file(photo)});
        for (const std::string& argument : label.value("args", Texts())) {
            if (const auto layout = find_name(argument, layout_names))
                next.settings.layout = static_cast<Layout>(*layout);
            if (argument == "any") next.settings.marks = Marks::any;
        }
        for (Texts rows : label.value("boards", std::vector(label.count("board"), label.value("board", Texts())))) {
            cv::Mat1b& bar = next.bars.emplace_back();
            for (std::string& row : rows) bar.push_back(cv::Mat(1, static_cast<int>(row.size()), CV_8U, row.data()));
        }
        constexpr std::array<std::string_view, 4> answers{"read", "refuse", "warn", "tell"};
        next.expected = static_cast<Expected>(find_name(label.at("expect").get<std::string>(), answers).value());
        for (const nlohmann::json& note : label.value("tune", nlohmann::json::array()))
            next.tune.push_back({note[0], parse_pitch(note[1].get<std::string>()).value().midi, note[2]});
        next.pitches = semitones_of(label.value("pitches", Texts()));
    }
    return cases;
}

Case painted_case(paint::Dice& dice) {
    const Layout layout = dice.chance(0.8F) ? Layout::cells : dice.one_of({Layout::lines, Layout::staff});
    const bool staff = layout == Layout::staff;
    paint::BoardOrder order{.layout = layout, .places = {8, dice.whole(7, 8)}};
    if (dice.chance(0.5F)) {
        order.places.width = cvRound(dice.scale(4, staff ? 12 : 32));
        order.places.height =
            std::clamp(cvRound(static_cast<float>(order.places.width) * dice.scale(0.45F, 1.5F)), 4, 24);
    }
    if (staff) order.places.height = 13;
    order.row_names = first_names(dice.one_of({"C D E F G A B", "Do Re Mi Fa Sol La Si"}), order.places.height);
    // Enough for a person to tell the smallest magnet.
    Case painted = case_of("painted", paint::paint_photo(dice, order, 22), order);
    painted.settings.layout = layout;
    if (!staff) painted.pitches = semitones_of(first_names("C D E F G A B", order.places.height));
    return painted;
}

Case meaning_case(paint::Dice& dice) {
    paint::BoardOrder order{.layout = dice.chance(0.9F) ? Layout::cells : Layout::lines,
                            .places = {dice.whole(4, 8), dice.whole(4, 8)},
                            .legible = true};
    order.bars = order.places.width <= 5 && dice.chance(0.5F) ? 2 : 1;
    const Naming naming = any_naming(dice);
    order.places.height = std::min(order.places.height, naming.most_rows);
    order.row_names = first_names(naming.words, order.places.height);
    order.name_tiles = dice.chance(0.1F);
    // And the smallest name.
    Case named = case_of("meaning", paint::paint_photo(dice, order, 44), order);
    named.pitches = semitones_of(first_names(naming.meanings, order.places.height));
    // An empty board on crossings is one of cells too.
    if (order.layout == Layout::lines && cv::countNonZero(named.bars[0] != '.') < 2)
        named.settings.layout = Layout::lines;
    const Turn turn{dice.chance(0.35F) ? 90 * dice.whole(1, 3) : 0, dice.chance(0.15F)};
    named.pixels = turned(named.pixels, turn);
    return named;
}

Case worksheet_case(paint::Dice& dice) {
    using enum paint::LookAlike;
    constexpr std::array names{"row", "boxes", "bubbles", "guides", "faces", "shade"};
    const int kind = dice.whole(0, names.size() - 1);
    paint::BoardOrder order{
        .places = {dice.whole(4, 8), kind == 0 ? 1 : dice.whole(3, 6)},
        .look_alike =
            std::array{none, none, guides, guides, faces, dice.one_of({pale_magnets, dark_magnets})}.at(kind)};
    if (kind == 1) order.gutter.y = dice.between(0.15F, 1);
    if (kind == 2) order.gutter = cv::Point2f(1, 1) * dice.between(0.12F, 0.4F);
    order.row_names = first_names("C D E F G A B", order.places.height);
    return case_of(names.at(kind), paint::paint_photo(dice, order, 44), order);
}

Case room_case(paint::Dice& dice) {
    const paint::BoardOrder order{.places = {dice.whole(8, 20), dice.whole(6, 9)}, .scale = 44, .surround = 5};
    const paint::PaintedBoard room = paint::paint_room(dice, order);
    return {.name = "room", .pixels = paint::photo_of(dice, room, 1008), .expected = Expected::refuse};
}

}  // namespace notebar::check
