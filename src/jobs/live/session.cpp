#include "jobs/live/session.h"

#include <cctype>
#include <cmath>

#include "jobs/live/frame_reader_thread.h"
#include "jobs/live/loop_controller.h"
#include "jobs/play/playback.h"
#include "jobs/play/terminal.h"
#include "score/limits.h"

namespace notebar {
namespace {

constexpr double live_lead_seconds = 0.07;

// Returns when the player quits or either thread ends.
void attend(LoopController& controller, FrameReaderThread& reader, const Playback& playback, Terminal& terminal,
            const LiveListener* listener) {
    while (!reader.finished() && !playback.finished()) {
        const FrameReaderThread::Report report = reader.report();
        controller.see(report.tracked, report.seconds, listener);
        terminal.show(controller.screen(terminal.size()));
        for (const unsigned char typed : terminal.keys()) {
            const auto key = static_cast<char>(std::tolower(typed));
            if (key == 'q') return;
            if (key == 'r') reader.forget_board();
            controller.press(key);
        }
    }
}

}  // namespace

void run_live(const LiveSettings& settings, SoundBank& bank, const LiveListener& listener) {
    LoopController controller(settings, bank);
    Take take(settings.take, bank.audio());
    FrameSource source(settings.source);
    const auto speaker = open_speaker(bank.audio(), "give a video file and -o take.wav");
    FrameReaderThread reader(source, settings.preset);
    bool reached_end = false;
    std::exception_ptr mishap;
    try {
        Terminal terminal;
        const LiveListener* told = terminal.has_screen() ? nullptr : &listener;
        controller.see(reader.report().tracked, 0, told);
        reader.start();
        Playback playback(*speaker, bank.audio(), live_lead_seconds, [&](std::span<std::int16_t> block) {
            controller.sequencer().pull(block);
            take.add(block);
            return block;
        });
        attend(controller, reader, playback, terminal, told);
        const bool source_ended = reader.finished();
        playback.stop();
        reader.stop();
        reached_end = source_ended;
    } catch (const Failure&) {
        // A camera or speaker that is unplugged must not cost the recording so far.
        if (!source.is_device()) throw;
        mishap = std::current_exception();
    }
    controller.finish(source, reached_end, take, listener);
    if (mishap) std::rethrow_exception(mishap);
}

void record_video(const LiveSettings& settings, SoundBank& bank, const LiveListener& listener) {
    const AudioSettings& audio = bank.audio();
    LoopController controller(settings, bank);
    Take take(settings.take, audio);
    FrameSource source(settings.source);
    BoardTracker tracker(settings.preset);

    std::int64_t recorded = 0;
    std::vector<std::int16_t> block;
    const auto record_until = [&](double seconds) {
        naming_file(source.name(), [&] { check_song_size(seconds, 0); });
        const std::int64_t end = std::llround(seconds * audio.sample_rate);
        while (recorded < end) {
            const std::int64_t frames = std::min<std::int64_t>(end - recorded, audio.sample_rate);
            block.resize(frames * audio.channels);
            controller.sequencer().pull(block);
            take.add(block);
            recorded += frames;
        }
    };
    while (const std::optional<Frame> frame = source.next()) {
        record_until(frame->seconds);
        controller.see(tracker.track(*frame), frame->seconds, &listener);
    }
    record_until(source.end_seconds());
    controller.finish(source, true, take, listener);
}

}  // namespace notebar
