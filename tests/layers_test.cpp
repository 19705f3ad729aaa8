#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <map>

namespace notebar::testing {
namespace {

// "photo" for photo/warp/mesh.h, and "pipeline" for pipeline.h.
std::string part_holding(const std::filesystem::path& file) {
    return file.begin()->stem().string();
}

// Both paths are from src/. Throws for a part that has no floor yet.
bool may_include(const std::filesystem::path& file, const std::filesystem::path& header) {
    static const std::map<std::string, int> floors{{"support", 0}, {"score", 1}, {"photo", 2},  {"sound", 2},
                                                   {"paper", 2},   {"midi", 2},  {"preset", 3}, {"pipeline", 4},
                                                   {"jobs", 5},    {"cli", 6}};
    return floors.at(part_holding(header)) < floors.at(part_holding(file)) ||
           part_holding(header) == part_holding(file);
}

TEST(Layers, AnIncludeMayPointDownButNotUpOrSideways) {
    EXPECT_TRUE(may_include("photo/detect/detect.h", "photo/warp/warp.h"));
    EXPECT_TRUE(may_include("pipeline.cpp", "sound/render/mixer.h"));
    EXPECT_FALSE(may_include("score/score.h", "photo/warp/warp.h"));
    EXPECT_FALSE(may_include("paper/board/draw.cpp", "midi/midi.h"));
    EXPECT_THROW(may_include("midi/midi.h", "../photo/warp/warp.h"), std::out_of_range);
}

TEST(Layers, EveryIncludeInTheSourcePointsDown) {
    const std::filesystem::path source = std::filesystem::path(NOTEBAR_FIXTURES).parent_path() / "src";
    const std::string directive = "#include \"";
    int checked = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source)) {
        const std::filesystem::path file = entry.path().lexically_relative(source);
        if (file.extension() != ".h" && file.extension() != ".cpp" && file.extension() != ".in") continue;
        std::ifstream lines(entry.path());
        for (std::string line; std::getline(lines, line);) {
            if (!line.starts_with(directive)) continue;
            const std::string header =
                line.substr(directive.size(), line.find('"', directive.size()) - directive.size());
            if (header.ends_with(".inc")) continue;  // data that the build writes
            EXPECT_TRUE(may_include(file, header)) << file << " includes " << header;
            ++checked;
        }
    }
    EXPECT_GT(checked, 0);
}

}  // namespace
}  // namespace notebar::testing
