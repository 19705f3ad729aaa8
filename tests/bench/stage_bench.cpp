#include <benchmark/benchmark.h>

#include <opencv2/core/utility.hpp>

#include "photo/code/code.h"
#include "photo/detect/detect.h"
#include "photo/labels/labels.h"
#include "photo/labels/pose.h"
#include "photo/load/load.h"
#include "pipeline.h"
#include "score/score_json.h"
#include "sound/render/song_renderer.h"

namespace {

using namespace notebar;

template <class Work>
void add_stage(const char* name, const Work& work) {
    benchmark::RegisterBenchmark(name, [work](benchmark::State& state) {
        while (state.KeepRunning()) benchmark::DoNotOptimize(work());
    })->Unit(benchmark::kMillisecond);
}

size_t render_all(const Score& score, SoundBank& bank) {
    SongRenderer renderer(score, bank);
    std::vector<std::int16_t> buffer(32768);
    size_t blocks = 0;
    while (!renderer.pull(buffer).empty()) ++blocks;
    return blocks;
}

}  // namespace

// stage-bench PHOTO times each stage on one thread, and takes Google Benchmark's flags.
int main(int argc, char** argv) try {
    benchmark::Initialize(&argc, argv);
    if (argc != 2) throw UsageError("usage: stage-bench PHOTO");
    cv::setNumThreads(0);
    const Bytes file = read_photo_file(argv[1]);
    const PhotoBars read = read_bars(file, {});
    const FlatGrid grid = warp_to_grid(read.photo, {});
    const Score bar{.bars = read.bars};
    const Score bars = arrange(bar, {.repeat = 100});
    const std::string json = score_json(bars);
    SoundBank bank({}, {});

    add_stage("load", [&] { return decode_photo(file); });
    add_stage("warp", [&] { return warp_to_grid(read.photo, {}); });
    add_stage("detect", [&] { return detect_magnets(grid); });
    add_stage("look for a code", [&] { return find_codes(read.photo); });
    add_stage("tell the way up", [&] { return pose_of_writing(grid); });
    add_stage("read the labels", [&] { return read_row_names(grid, read.readings[0]); });
    add_stage("open the SoundFont and play the bar", [&] {
        SoundBank fresh({}, {});
        return render_all(bar, fresh);
    });
    add_stage("mix 100 bars", [&] { return render_all(bars, bank); });
    add_stage("read a score of 100 bars", [&] { return parse_score(as_byte_view(json)); });
    benchmark::RunSpecifiedBenchmarks();
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
