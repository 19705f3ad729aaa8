#include "jobs/play/play.h"

#include <fmt/format.h>

#include "jobs/play/playback.h"
#include "jobs/play/take.h"
#include "jobs/play/terminal.h"
#include "score/limits.h"
#include "sound/render/song_renderer.h"
#include "support/text.h"

namespace notebar {
namespace {

// Nothing changes while a song plays, so it can be this far ahead: enough to synthesise a large chord of new notes.
constexpr double song_lead_seconds = 0.5;

std::vector<std::string> song_screen(const Score& score, const PlaySettings& settings, std::int64_t steps,
                                     ScreenSize size) {
    const Playhead playhead =
        playhead_after(score, settings.loop ? steps : std::min<std::int64_t>(steps, total_steps(score) - 1));
    const Bar& bar = score.bars[playhead.bar];
    std::vector<std::string> lines{fmt::format("bar {} of {}   tempo {:g}{}   q quit", playhead.bar + 1,
                                               score.bars.size(), score.tempo, settings.loop ? "   loop" : ""),
                                   printable(bar.source)};
    size.lines -= static_cast<int>(lines.size());
    std::ranges::move(bar_lines(bar, settings.row_pitches, score.instrument, playhead.step, size, settings.names),
                      std::back_inserter(lines));
    return lines;
}

}  // namespace

void play_song(const Score& score, SoundBank& bank, const PlaySettings& settings,
               const std::function<void(const std::vector<std::string>&)>& review) {
    SongRenderer renderer(score, bank, settings.loop ? SongRenderer::Ending::loop : SongRenderer::Ending::stop);
    Take take(settings.take, bank.audio());
    const auto speaker = open_speaker(bank.audio(), "write a file with `notebar render`");
    {
        Terminal terminal(settings.show);
        Playback playback(*speaker, bank.audio(), song_lead_seconds, [&](std::span<std::int16_t> buffer) {
            const std::span<std::int16_t> block = renderer.pull(buffer);
            take.add(block);
            return block;
        });
        while (!playback.finished() && lowercase(terminal.keys()).find('q') == std::string::npos) {
            const auto steps = static_cast<std::int64_t>(renderer.step_at(playback.heard_frames()));
            if (terminal.has_screen()) terminal.show(song_screen(score, settings, steps, terminal.size()));
        }
        playback.stop();
    }
    review(renderer.warnings());
    take.finish();
}

}  // namespace notebar
