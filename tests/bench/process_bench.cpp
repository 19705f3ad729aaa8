#include <fmt/format.h>

#include "bench/compare.h"

// process-bench PHOTO... [GROUP] prints a table of every group of rows, or of one.
int main(int argc, char** argv) try {
    using namespace notebar::testing;
    if (argc < 2) throw std::runtime_error("usage: process-bench PHOTO... [GROUP]");
    const std::vector<std::pair<std::string, void (*)(const Bench&)>> groups{
        {"photo", photo_rows}, {"folder", folder_rows}, {"batch", batch_rows}, {"formats", format_rows},
        {"phone", phone_rows}, {"song", song_rows},     {"serve", serve_rows}, {"sheet", sheet_rows},
        {"live", live_rows},   {"listen", listen_rows}, {"sstv", sstv_rows},
    };
    std::vector<std::filesystem::path> photos(argv + 1, argv + argc);
    const std::string group = argc > 2 && !std::filesystem::exists(photos.back()) ? argv[argc - 1] : "";
    if (!group.empty()) photos.pop_back();
    for (std::filesystem::path& photo : photos) photo = std::filesystem::absolute(photo);
    fmt::print("| Work | Time | Memory | Ratio | Target |\n|---|---|---|---|---|\n");
    for (const auto& [name, print_rows] : groups) {
        if (group.empty() || name == group) print_rows(Bench{NOTEBAR_PROGRAM, photos.front(), photos});
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
