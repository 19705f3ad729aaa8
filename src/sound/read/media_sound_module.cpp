#include <cstring>
#include <stdexcept>

#include "sound/read/sound_source.h"
#include "support/media_file.h"

namespace notebar {
namespace {

template <class Value>
double value_at(const std::uint8_t* bytes, int index) {
    Value value{};
    std::memcpy(&value, bytes + sizeof value * index, sizeof value);
    return static_cast<double>(value);
}

double sample_of(const AVFrame& frame, int index, int channel) {
    const auto format = static_cast<AVSampleFormat>(frame.format);
    const bool planar = av_sample_fmt_is_planar(format) != 0;
    const std::uint8_t* bytes = frame.extended_data[planar ? channel : 0];
    const int at = planar ? index : index * frame.ch_layout.nb_channels + channel;
    switch (av_get_packed_sample_fmt(format)) {
        case AV_SAMPLE_FMT_U8:
            return value_at<std::uint8_t>(bytes, at) / 0x1p7 - 1;
        case AV_SAMPLE_FMT_S16:
            return value_at<std::int16_t>(bytes, at) / 0x1p15;
        case AV_SAMPLE_FMT_S32:
            return value_at<std::int32_t>(bytes, at) / 0x1p31;
        case AV_SAMPLE_FMT_FLT:
            return value_at<float>(bytes, at);
        case AV_SAMPLE_FMT_DBL:
            return value_at<double>(bytes, at);
        default:
            return value_at<std::int64_t>(bytes, at) / 0x1p63;
    }
}

class MediaSound : public SoundSource {
public:
    // By the first frame, since a header may understate the rate and the channels of high-efficiency AAC.
    bool open(const std::string& path) {
        frame_ = file_.open(path, AVMEDIA_TYPE_AUDIO) ? file_.next() : nullptr;
        if (frame_ == nullptr) return false;
        rate_ = frame_->sample_rate;
        channels_ = frame_->ch_layout.nb_channels;
        return channels_ > 0;
    }

    int sample_rate() const override { return rate_; }
    int channels() const override { return channels_; }

    std::size_t read(std::span<float> interleaved) override {
        std::size_t frames = 0;
        while (frame_ != nullptr && frames < interleaved.size() / channels_) {
            if (used_ == frame_->nb_samples) {
                advance();
                continue;
            }
            for (int channel = 0; channel < channels_; ++channel)
                interleaved[frames * channels_ + channel] =
                    static_cast<float>(sample_of(*frame_, used_, std::min(channel, frame_->ch_layout.nb_channels - 1)));
            ++frames;
            ++used_;
        }
        return frames;
    }

private:
    void advance() {
        // One at the very start or end is usual where a file was trimmed.
        constexpr int most_lost_frames = 2;
        frame_ = file_.next();
        used_ = 0;
        if (frame_ == nullptr && file_.was_cut_short())
            throw std::runtime_error("the recording is cut off; copy or export it again");
        if (file_.lost_frames() > most_lost_frames)
            throw std::runtime_error("the audio is damaged; copy or export it again");
        if (frame_ != nullptr && frame_->sample_rate != rate_)
            throw std::runtime_error("its sample rate changes on the way; convert it to WAV");
    }

    ffmpeg::MediaFile file_;
    const AVFrame* frame_ = nullptr;
    int used_ = 0;
    int rate_ = 0;
    int channels_ = 0;
};

}  // namespace

extern "C" void notebar_module(const std::string& path, std::unique_ptr<SoundSource>& source) {
    auto opened = std::make_unique<MediaSound>();
    if (opened->open(path)) source = std::move(opened);
}

static_assert(std::is_same_v<decltype(notebar_module), MediaSoundModule>);

}  // namespace notebar
