#include <fmt/format.h>

#include <fstream>
#include <random>

#include "bench/compare.h"
#include "helpers/process.h"

namespace notebar::testing {
namespace {

// Eight half-second steps a bar, each a random chord of one to three of the 14 white keys from middle C.
void write_random_score(const std::filesystem::path& path, int bars) {
    std::mt19937 random(1);
    std::ofstream file(path);
    file << R"({"bars": [)";
    for (int bar = 0; bar < bars; ++bar) {
        file << R"({"steps": 8, "notes": [)";
        for (int step = 0; step < 8; ++step) {
            for (auto left = 1 + random() % 3, row = random() % 10; left > 0; --left, row += 2) {
                file << fmt::format(R"({{"step": {}, "pitch": "{}{}"}},)", step, "CDEFGAB"[row % 7], 4 + row / 7);
            }
        }
        file << "]},\n";
    }
    file << "]}";
}

}  // namespace

void song_rows(const Bench& bench) {
    const std::string font = "/usr/share/sounds/sf2/TimGM6mb.sf2";
    write_random_score(bench.dir / "hour.json", 900);
    write_random_score(bench.dir / "short.json", 90);
    prepare({bench.notebar, "render", "hour.json", "-o", "hour.mid"}, bench.dir.path());
    const Command fluidsynth{"fluidsynth", "-ni", "-r", "44100", "-F", "out.wav", font, "hour.mid"};
    const auto costs = bench.compare({fluidsynth,
                                      {bench.notebar, "render", "hour.json", "--soundfont", font, "-o", "out.wav"},
                                      {bench.notebar, "render", "short.json", "--soundfont", font, "-o", "short.wav"}},
                                     3);
    print_row("`render` an hour of chords from a score", costs[1],
              fmt::format("{:.1f}x as fast as `fluidsynth -F`", costs[0].milliseconds / costs[1].milliseconds),
              "at least 3x");
    print_row("`render` six minutes of them", costs[2], times(costs[2], "the hour", costs[1]), "the same memory");
}

void sheet_rows(const Bench& bench) {
    write_random_score(bench.dir / "100.json", 100);
    write_random_score(bench.dir / "1000.json", 1000);
    const auto costs = bench.compare(
        {{bench.notebar, "sheet", "100.json", "-o", "out.pdf"}, {bench.notebar, "sheet", "1000.json", "-o", "out.pdf"}},
        1);
    print_row("`sheet`, a PDF of 1,000 bars of chords", costs[1],
              fmt::format("{:.1f}x the time and {:.1f}x the memory of 100 bars",
                          costs[1].milliseconds / costs[0].milliseconds, costs[1].megabytes / costs[0].megabytes),
              "at most 10x");
}

}  // namespace notebar::testing
