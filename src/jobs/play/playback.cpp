#include "jobs/play/playback.h"

#include <fmt/format.h>

#include <cmath>
#include <thread>
#include <utility>
#include <vector>

#include "support/error.h"
#include "support/module.h"
#include "support/system/terminal.h"

namespace notebar {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t fed_block_frames = 256;
constexpr auto feeding_pause = 4ms;
// What has left the queue is still in the device's own buffer for about this long.
constexpr auto device_delay = 100ms;

}  // namespace

std::unique_ptr<Speaker> open_speaker(const AudioSettings& audio, std::string_view otherwise) {
    auto& open_device = load_module<SpeakerModule>("speaker", "playing aloud", "libsdl2-dev");
    std::unique_ptr<Speaker> speaker;
    try {
        // ALSA prints a screenful about every device that it does not find.
        with_errors_muted([&] { open_device(audio.sample_rate, audio.channels, speaker); });
    } catch (const std::runtime_error& error) {
        throw Failure(fmt::format("no sound device can be opened ({}); connect one, or {}", error.what(), otherwise));
    }
    return speaker;
}

Playback::Playback(Speaker& speaker, const AudioSettings& audio, double lead_seconds, Source source)
    : feeder_(std::async(std::launch::async, &Playback::feed, this, std::ref(speaker), audio.channels,
                         std::llround(lead_seconds * audio.sample_rate), std::move(source))) {}

void Playback::feed(Speaker& speaker, int channels, std::int64_t lead_frames, const Source& source) {
    const auto queued_frames = [&speaker] {
        try {
            return speaker.queued_frames();
        } catch (const std::runtime_error& error) {
            throw Failure(fmt::format("the sound device failed: {}; check it and start again", error.what()));
        }
    };
    std::vector<std::int16_t> buffer(fed_block_frames * channels);
    std::int64_t sent = 0;
    bool over = false;
    bool started = false;
    while (!stopping_) {
        const std::int64_t queued = queued_frames();
        heard_ = sent - queued;
        if (!over && queued < lead_frames) {
            const std::span<const std::int16_t> block = source(buffer);
            over = block.empty();
            speaker.queue(block);
            sent += std::ssize(block) / channels;
        } else if (queued == 0) {
            std::this_thread::sleep_for(device_delay);
            return;
        } else {
            if (!std::exchange(started, true)) speaker.start();
            std::this_thread::sleep_for(feeding_pause);
        }
    }
}

bool Playback::finished() const {
    return feeder_.wait_for(0s) == std::future_status::ready;
}

void Playback::stop() {
    stopping_ = true;
    feeder_.get();
}

}  // namespace notebar
