#include <fmt/format.h>
#include <sched.h>

#include <fstream>

#include "bench/compare.h"
#include "helpers/process.h"

namespace notebar::testing {

void listen_rows(const Bench& bench) {
    constexpr double seconds = 10 * 24.0;
    prepare({bench.notebar, "render", fixture("twinkle"), "--repeat", "10", "-o", "song.wav"}, bench.dir.path());
    const auto costs = bench.compare({{"aubionotes", "song.wav"}, {bench.notebar, "listen", "song.wav"}}, 5);
    print_row("`listen` to four minutes of piano", costs[1],
              fmt::format("{:.0f}x real time; {}", 1000 * seconds / costs[1].milliseconds,
                          times(costs[1], "`aubionotes`", costs[0])),
              "at least 100x real time");
}

void sstv_rows(const Bench& bench) {
    const auto send = [&](const char* rate) {
        return Command{bench.notebar, "sstv", bench.photo, "--sample-rate", rate, "-o", "out.wav"};
    };
    const auto costs = bench.compare({send("8000"), send("96000")}, 9);
    print_row("`sstv` a 12 MP JPEG at 8 kHz", costs[0], "", "at most 0.3 s");
    print_row("the same at 96 kHz", costs[1], times(costs[1], "8 kHz", costs[0]), "at most 0.3 s, in the same memory");
}

// A Motion JPEG film, as a webcam sends: in each 50 frames a hand crosses the board, and then the camera is bumped.
void live_rows(const Bench& bench) {
    constexpr int scene = 50;
    constexpr int scenes = 6;
    prepare({"convert", twinkle_photo(1), "-auto-orient", "-resize", "1280x", "-gravity", "center", "-extent",
             "1280x720", "-seed", "1", "-attenuate", "0.3", "+noise", "Gaussian", "board.ppm"},
            bench.dir.path());
    std::string frames;
    for (int frame = 0; frame < scene; ++frame) {
        const std::string hand = fmt::format("ellipse {},620 110,380 0,360", 50 * frame - 200);
        prepare({"convert", "board.ppm", "-fill", "#cd9b7d", "-draw", hand, "-roll", frame < 40 ? "+0+0" : "+40+15",
                 "-sampling-factor", "2x1", "-quality", "80", "frame.jpg"},
                bench.dir.path());
        frames += contents(bench.dir / "frame.jpg");
    }
    std::ofstream film(bench.dir / "film.mjpeg", std::ios::binary);
    for (int repeat = 0; repeat < scenes; ++repeat) film << frames << std::flush;
    const std::string core = std::to_string(sched_getcpu());
    const Cost cost =
        bench.compare({{"taskset", "-c", core, bench.notebar, "live", "film.mjpeg", "-o", "take.wav"}}, 3)[0];
    print_row("`live` on one core, 300 frames of 720p with hands and jolts", cost,
              fmt::format("{:.0f} frames a second", 1000 * scene * scenes / cost.milliseconds), "at least 30");
}

}  // namespace notebar::testing
