#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <vector>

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
                                                   {"jobs", 5},    {"cli", 6},   {"web", 6}};
    return floors.at(part_holding(header)) < floors.at(part_holding(file)) ||
           part_holding(header) == part_holding(file);
}

// Each line of each source file, with the file's path from src/.
std::vector<std::pair<std::filesystem::path, std::string>> source_lines() {
    const std::filesystem::path source = std::filesystem::path(NOTEBAR_FIXTURES).parent_path() / "src";
    std::vector<std::pair<std::filesystem::path, std::string>> all;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source)) {
        const std::filesystem::path file = entry.path().lexically_relative(source);
        if (file.extension() != ".h" && file.extension() != ".cpp" && file.extension() != ".in") continue;
        std::ifstream lines(entry.path());
        for (std::string line; std::getline(lines, line);) all.emplace_back(file, line);
    }
    return all;
}

// What the line includes between the two marks; empty if it is no such line.
std::string included_by(const std::string& line, char opening, char closing) {
    const std::string directive = std::string("#include ") + opening;
    if (!line.starts_with(directive)) return {};
    return line.substr(directive.size(), line.find(closing, directive.size()) - directive.size());
}

// A header that is neither standard C++ nor a library's is taken for the system's, since those are too many to list.
bool is_system_header(const std::filesystem::path& header) {
    static const std::set<std::string> libraries{"CLI",
                                                 "SDL.h",
                                                 "ZXing",
                                                 "cairo-pdf.h",
                                                 "cairo-svg.h",
                                                 "fluidsynth.h",
                                                 "fmt",
                                                 "ft2build.h",
                                                 "gdk-pixbuf",
                                                 "httplib.h",
                                                 "immintrin.h",
                                                 "jerror.h",
                                                 "jpeglib.h",
                                                 "libavcodec",
                                                 "libavformat",
                                                 "libavutil",
                                                 "libexif",
                                                 "libheif",
                                                 "libswscale",
                                                 "mpg123.h",
                                                 "nlohmann",
                                                 "ogg",
                                                 "opencv2",
                                                 "pango",
                                                 "png.h",
                                                 "samplerate.h",
                                                 "sndfile.h",
                                                 "tiffio.h",
                                                 "webp",
                                                 "zip.h",
                                                 "zlib.h",
                                                 "poppler-document.h",
                                                 "poppler-image.h",
                                                 "poppler-page.h",
                                                 "poppler-page-renderer.h"};
    return header.has_extension() && !libraries.contains(*header.begin());
}

bool depends_on_the_system(const std::string& line) {
    // Text for people: an example in the help, and a line of the completion script.
    if (line.ends_with("notebar live /dev/video2 --save song.json -o take.wav") || line.ends_with(" 2>/dev/null"))
        return false;
    const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
    return is_system_header(included_by(line, '<', '>')) ||
           std::ranges::any_of(std::array{"/proc/", "/dev/", "/sys/", "__linux__", "__GLIBC__", "_WIN32", "__APPLE__",
                                          "__EMSCRIPTEN__"},
                               has);
}

TEST(Layers, AnIncludeMayPointDownButNotUpOrSideways) {
    EXPECT_TRUE(may_include("photo/detect/detect.h", "photo/warp/warp.h"));
    EXPECT_TRUE(may_include("pipeline.cpp", "sound/render/mixer.h"));
    EXPECT_FALSE(may_include("score/score.h", "photo/warp/warp.h"));
    EXPECT_FALSE(may_include("paper/board/draw.cpp", "midi/midi.h"));
    EXPECT_THROW(may_include("midi/midi.h", "../photo/warp/warp.h"), std::out_of_range);
}

TEST(Layers, EveryIncludeInTheSourcePointsDown) {
    int checked = 0;
    for (const auto& [file, line] : source_lines()) {
        const std::string header = included_by(line, '"', '"');
        if (header.empty() || header.ends_with(".inc")) continue;  // data that the build writes
        EXPECT_TRUE(may_include(file, header)) << file << " includes " << header;
        if (file.string().starts_with("support/system/")) {
            EXPECT_TRUE(header.starts_with("support/system/")) << file << " includes " << header;
        }
        ++checked;
    }
    EXPECT_GT(checked, 0);
}

TEST(Layers, TheSystemShowsInItsHeadersPathsAndMacros) {
    for (const char* line : {"#include <unistd.h>", "#include <sys/stat.h>", "#include <windows.h>",
                             R"(read("/proc/self/exe");)", R"(read("/dev/stdin");)", "#ifdef __linux__"})
        EXPECT_TRUE(depends_on_the_system(line)) << line;
    for (const char* line : {"#include <vector>", "#include <png.h>", "#include <opencv2/core.hpp>",
                             R"(#include "support/system/process.h")"})
        EXPECT_FALSE(depends_on_the_system(line)) << line;
}

TEST(Layers, OnlyTheSystemsOwnFolderKnowsIt) {
    int known = 0;
    for (const auto& [file, line] : source_lines()) {
        if (line == "#include <csignal>") {
            EXPECT_TRUE(file.string().starts_with("support/system/")) << file << " handles signals";
        }
        if (!depends_on_the_system(line)) continue;
        EXPECT_EQ(file.parent_path(), "support/system/linux") << file << " has: " << line;
        ++known;
    }
    EXPECT_GT(known, 0);
}

// Debian 12's fmt 9 would let both mistakes pass.
TEST(Layers, FmtIsIncludedAsItsNewestVersionAsks) {
    std::set<std::filesystem::path> with_ranges;
    for (const auto& [file, line] : source_lines()) {
        const std::string header = included_by(line, '<', '>');
        EXPECT_NE(header, "fmt/core.h") << file << " needs fmt/format.h";
        if (header == "fmt/ranges.h") with_ranges.insert(file);
        if (line.find("fmt::join") == std::string::npos) continue;
        EXPECT_TRUE(with_ranges.contains(file)) << file << " needs fmt/ranges.h";
    }
}

}  // namespace
}  // namespace notebar::testing
