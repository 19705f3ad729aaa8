#include <cstdlib>

#include "score/score_json.h"

// Any bytes are refused with a Failure, or give a score that reads back the same and can be joined and arranged.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    using namespace notebar;
    Score score;
    try {
        score = parse_score({data, size}).score;
    } catch (const Failure&) {
        return 0;
    }
    if (parse_score(as_byte_view(score_json(score))).score != score) std::abort();
    try {
        Score song{.steps_per_beat = 3, .bars = {{.steps = 1}}};
        append_part(song, score);
        if (arrange(song, {.repeat = 2}).bars.size() != 2 * (score.bars.size() + 1)) std::abort();
    } catch (const Failure&) {
        // Over a limit.
    }
    return 0;
}
