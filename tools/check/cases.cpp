#include "check/cases.h"

#include <fstream>
#include <nlohmann/json.hpp>

#include "paint/camera.h"
#include "photo/load/load.h"

namespace notebar::check {

std::vector<Case> labelled_cases(const std::filesystem::path& folder) {
    std::ifstream file(folder / "labels.json");
    if (!file) throw std::runtime_error(folder.string() + " has no labels.json");
    std::vector<Case> cases;
    for (const nlohmann::json& label : nlohmann::json::parse(file)) {
        const std::filesystem::path photo = folder / label.at("file").get<std::string>();
        Case& next = cases.emplace_back(Case{photo.stem().string(), load_photo(photo).pixels});
        for (const std::string& argument : label.value("args", std::vector<std::string>())) {
            if (argument == "lines") next.layout = Layout::lines;
            if (argument == "staff") next.layout = Layout::staff;
        }
        for (std::string row : label.value("board", std::vector<std::string>())) {
            next.board.push_back(cv::Mat(1, static_cast<int>(row.size()), CV_8U, row.data()));
        }
    }
    return cases;
}

Case painted_case(paint::Dice& dice) {
    const Layout layout = dice.chance(0.8F) ? Layout::cells : dice.one_of({Layout::lines, Layout::staff});
    const paint::PaintedPhoto photo = paint::paint_photo(dice, layout);
    Case painted{"painted", photo.pixels, layout, cv::Mat1b(photo.size, '.')};
    for (std::size_t i = 0; i < photo.notes.size(); ++i) {
        const paint::Piece& piece = photo.pieces[i];
        const char letter = !piece.has_one_color() ? '?' : color_letters[static_cast<std::size_t>(piece.color)];
        painted.board(photo.size.height - 1 - photo.notes[i].cell.row, photo.notes[i].cell.step) = letter;
    }
    return painted;
}

}  // namespace notebar::check
