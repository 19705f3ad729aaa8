#include <cstdlib>

#include "midi/midi.h"
#include "paper/sheet/sheet.h"
#include "score/limits.h"

// Any bytes are refused with a Failure, or give a score that can be saved, written as MIDI again and notated.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    using namespace notebar;
    constexpr long long longest_worth_the_time = 2000;  // steps
    Score score;
    std::string written;
    try {
        score = read_midi(as_text({data, size})).score;
        if (total_steps(score) > longest_worth_the_time) return 0;
        written = write_midi(score);
    } catch (const Failure&) {
        return 0;
    }
    if (parse_score(as_byte_view(score_json(score))).score != score) std::abort();
    // In beats, since the file may come back with steps of another size.
    const Score again = read_midi(written).score;
    if (total_steps(again) * score.steps_per_beat < total_steps(score) * again.steps_per_beat) std::abort();
    const Sheet sheet = notate(score, {});
    if (to_musicxml(sheet).empty() || to_lilypond(sheet).empty()) std::abort();
    return 0;
}
