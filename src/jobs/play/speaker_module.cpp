#include <SDL.h>

#include <stdexcept>
#include <string>

#include "jobs/play/speaker.h"

namespace notebar {
namespace {

// About 12 ms at 44.1 kHz.
constexpr int device_block_frames = 512;

class SdlSpeaker : public Speaker {
public:
    SdlSpeaker(int sample_rate, int channels) : frame_bytes_(channels * static_cast<int>(sizeof(std::int16_t))) {
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_AudioSpec wanted{};
        wanted.freq = sample_rate;
        wanted.format = AUDIO_S16SYS;
        wanted.channels = static_cast<Uint8>(channels);
        wanted.samples = device_block_frames;
        // With no changes allowed, SDL converts to whatever the device takes.
        if (SDL_Init(SDL_INIT_AUDIO) == 0) device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
        if (device_ != 0) return;
        const std::string cause = SDL_GetError();
        SDL_Quit();
        throw std::runtime_error(cause);
    }

    ~SdlSpeaker() override {
        SDL_CloseAudioDevice(device_);
        SDL_Quit();
    }

    void queue(std::span<const std::int16_t> interleaved) override {
        if (SDL_QueueAudio(device_, interleaved.data(), static_cast<Uint32>(interleaved.size_bytes())) != 0) {
            throw std::runtime_error(SDL_GetError());
        }
    }

    void start() override { SDL_PauseAudioDevice(device_, 0); }

    std::int64_t queued_frames() const override {
        if (SDL_GetAudioDeviceStatus(device_) == SDL_AUDIO_STOPPED) throw std::runtime_error("it was disconnected");
        return SDL_GetQueuedAudioSize(device_) / frame_bytes_;
    }

private:
    int frame_bytes_;
    SDL_AudioDeviceID device_ = 0;
};

}  // namespace

extern "C" void notebar_module(int sample_rate, int channels, std::unique_ptr<Speaker>& speaker) {
    speaker = std::make_unique<SdlSpeaker>(sample_rate, channels);
}

static_assert(std::is_same_v<decltype(notebar_module), SpeakerModule>);

}  // namespace notebar
