#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <fstream>

#include "bench/compare.h"
#include "helpers/heic_tiles.h"
#include "helpers/process.h"
#include "photo/load/load.h"

namespace notebar::testing {
namespace {

constexpr int quick_rounds = 21;

Command djpeg(const std::filesystem::path& photo, const std::string& scale = "1/1") {
    return {"djpeg", "-scale", scale, "-outfile", "/dev/null", photo};
}

std::string folder_of_copies(const Bench& bench, int count, const std::filesystem::path& photo) {
    std::string name = std::to_string(count);
    std::filesystem::remove_all(bench.dir / name);
    std::filesystem::create_directory(bench.dir / name);
    for (int i = 0; i < count; ++i) std::filesystem::create_symlink(photo, bench.dir / name / fmt::format("{}.jpg", i));
    return name;
}

// Each pair is notebar's cost for one photo, and the yardstick's.
void print_range(const std::string& work, std::vector<std::pair<Cost, Cost>> pairs, const char* yardstick,
                 const std::string& target) {
    const auto ratio = [](const auto& pair) { return pair.first.milliseconds / pair.second.milliseconds; };
    std::ranges::sort(pairs, {}, ratio);
    const auto& lower = pairs[(pairs.size() - 1) / 2];
    const auto& upper = pairs[pairs.size() / 2];
    Cost cost{(lower.first.milliseconds + upper.first.milliseconds) / 2};
    for (const auto& pair : pairs) cost.megabytes = std::max(cost.megabytes, pair.first.megabytes);
    print_row(work, cost,
              fmt::format("{:.2f}x {}, from {:.2f}x to {:.2f}x", (ratio(lower) + ratio(upper)) / 2, yardstick,
                          ratio(pairs.front()), ratio(pairs.back())),
              target);
}

}  // namespace

void photo_rows(const Bench& bench) {
    std::vector<std::pair<Cost, Cost>> renders;
    for (const std::filesystem::path& photo : bench.photos) {
        const auto costs =
            bench.compare({{bench.notebar, "render", photo, "-o", "out.wav"}, djpeg(photo)}, quick_rounds);
        renders.emplace_back(costs[0], costs[1]);
    }
    print_range("`render` a 12 MP JPEG", renders, "`djpeg`", "1.5x, at worst 2x, in 80 MB");
    const auto costs = bench.compare({{bench.notebar, "--version"}, djpeg(bench.photo)}, quick_rounds);
    print_row("`--version`", costs[0], times(costs[0], "`djpeg`", costs[1]), "at most 0.5x");
}

void folder_rows(const Bench& bench) {
    constexpr int count = 20;
    const std::array threads{"1", "2"};
    std::array<std::vector<std::pair<Cost, Cost>>, threads.size()> reads;
    for (const std::filesystem::path& photo : bench.photos) {
        const std::string folder = folder_of_copies(bench, count, photo);
        // As many runs of djpeg as there are photos, so that both sides meet the same noise.
        std::vector<Command> commands(count, djpeg(photo, "1/4"));
        for (const char* jobs : threads) commands.push_back({bench.notebar, "detect", "-j", jobs, folder});
        const auto costs = bench.compare(commands, 5);
        Cost decoding;
        for (int i = 0; i < count; ++i) decoding.milliseconds += costs[i].milliseconds / count;
        for (std::size_t i = 0; i < threads.size(); ++i)
            reads.at(i).emplace_back(Cost{costs[count + i].milliseconds / count, costs[count + i].megabytes}, decoding);
    }
    for (std::size_t i = 0; i < threads.size(); ++i)
        print_range(fmt::format("`detect -j {}` on 20 such photos, a photo", threads.at(i)), reads.at(i),
                    "`djpeg -scale 1/4`", "1.5x");
}

void batch_rows(const Bench& bench) {
    const auto batch = [&](const std::string& folder, const char* threads) {
        return Command{bench.notebar, "batch", folder, "-o", "out-" + folder, "--force", "-q", "-j", threads};
    };
    const std::string hundred = folder_of_copies(bench, 100, bench.photo);
    const auto costs = bench.compare({batch(hundred, "1"), batch(hundred, "2")}, 3);
    print_row("`batch -j 2`, 100 photos", costs[1],
              fmt::format("{:.2f}x the rate of `-j 1`", costs[0].milliseconds / costs[1].milliseconds),
              "at least 1.8x");
    const Cost thousand = bench.compare({batch(folder_of_copies(bench, 1000, bench.photo), "2")}, 1)[0];
    print_row("`batch -j 2`, 1,000 photos", thousand, times(thousand, "100 photos", costs[1]),
              "10x, in the same memory");
}

void format_rows(const Bench& bench) {
    const auto render = [&](const char* file) { return Command{bench.notebar, "render", file, "-o", "out.wav"}; };
    prepare({"convert", bench.photo, "-sample", "200%", "48mp.jpg"}, bench.dir.path());
    prepare({"jpegtran", "-progressive", "-outfile", "progressive.jpg", "48mp.jpg"}, bench.dir.path());
    const auto costs =
        bench.compare({djpeg("48mp.jpg"), render("48mp.jpg"), djpeg("progressive.jpg"), render("progressive.jpg")}, 5);
    print_row("`render` a 48 MP JPEG", costs[1], times(costs[1], "`djpeg`", costs[0]), "at most 120 MB");
    print_row("the same, progressive", costs[3], times(costs[3], "`djpeg`", costs[2]), "at most 120 MB");
}

// NOTEBAR_BENCH_HEIC and NOTEBAR_BENCH_JPEG may name a phone's own files; otherwise the photo is laid out like them.
void phone_rows(const Bench& bench) {
    const auto file = [&](const char* variable, const char* name, const auto& make) {
        const char* own = std::getenv(variable);
        return (own != nullptr ? std::filesystem::absolute(own) : bench.dir.write(name, make())).string();
    };
    const auto made = [&] { return in_heic_tiles(load_photo(bench.photo, {.min_long_side = 0}).pixels, 512).file(); };
    const std::string board = bench.dir.write("board.heic", made());
    const std::string heic = file("NOTEBAR_BENCH_HEIC", "phone.heic", [&] { return contents(board); });
    const std::string jpeg = file("NOTEBAR_BENCH_JPEG", "phone.jpg", [&] {
        return run({"jpegtran", "-copy", "all", "-restart", "1", bench.photo}).out;
    });
    // A child's peak memory starts from its parent's, which the full-size picture has raised.
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << 5;
    const auto costs = bench.compare({{"heif-convert", heic, "out.y4m"},
                                      {bench.notebar, "sstv", heic, "--sample-rate", "8000", "-o", "out.wav"},
                                      {bench.notebar, "render", board, "-o", "out.wav"},
                                      djpeg(jpeg),
                                      {bench.notebar, "render", jpeg, "-o", "out.wav"}},
                                     quick_rounds);
    print_row("Load a HEIC in tiles (`sstv` at 8 kHz)", costs[1], times(costs[1], "`heif-convert` to .y4m", costs[0]),
              "at most 0.7x");
    print_row("`render` a 12 MP HEIC in tiles", costs[2], "", "at most 80 MB");
    print_row("`render` a JPEG with restart markers", costs[4], times(costs[4], "`djpeg`", costs[3]), "at most 1.4x");
}

}  // namespace notebar::testing
