#include "sound/write/audio_writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sndfile.h>

#include <algorithm>
#include <array>
#include <exception>
#include <vector>

#include "sound/write/ogg_serial.h"
#include "support/output_file.h"

namespace notebar {
namespace {

constexpr int bytes_per_sample = 2;
constexpr std::uint32_t wav_header_rest = 36;  // what a RIFF chunk's size counts besides the samples
constexpr std::int64_t max_wav_data = UINT32_MAX - wav_header_rest;

// libsndfile writes WAV only where it can go back to fill in the sizes. An unknown or larger length is given as the
// largest, which players take to mean "until the end".
std::string streamed_wav_header(const AudioLayout& layout) {
    const int frame_bytes = layout.channels * bytes_per_sample;
    const std::int64_t data = layout.frames ? std::min(*layout.frames * frame_bytes, max_wav_data) : max_wav_data;
    const auto little = [](std::int64_t value, int size) {
        std::string bytes;
        for (int i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
        return bytes;
    };
    const std::string format = little(1, 2) + little(layout.channels, 2) + little(layout.sample_rate, 4) +
                               little(layout.sample_rate * frame_bytes, 4) + little(frame_bytes, 2) +
                               little(8 * bytes_per_sample, 2);
    return "RIFF" + little(data + wav_header_rest, 4) + "WAVEfmt " + little(std::ssize(format), 4) + format + "data" +
           little(data, 4);
}

int sndfile_format(AudioContainer container, const AudioLayout& layout, bool seekable) {
    if (container == AudioContainer::flac) return SF_FORMAT_FLAC | SF_FORMAT_PCM_16;
    if (container == AudioContainer::ogg) return SF_FORMAT_OGG | SF_FORMAT_VORBIS;
    if (container == AudioContainer::mp3) return SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III;
    if (!seekable) return SF_FORMAT_RAW | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE;
    const bool large = layout.frames.value_or(0) * layout.channels * bytes_per_sample > max_wav_data;
    return (large ? SF_FORMAT_RF64 : SF_FORMAT_WAV) | SF_FORMAT_PCM_16;
}

}  // namespace

// libsndfile writes through callbacks here, because it does not report every failed write to a descriptor.
class AudioWriter::Encoder {
public:
    Encoder(const std::filesystem::path& path, AudioContainer container, const AudioLayout& layout)
        : name_(path.string()), file_(path), channels_(layout.channels), is_mp3_(container == AudioContainer::mp3) {
        if (container == AudioContainer::ogg) ogg_.emplace();
        if (container == AudioContainer::wav && !file_.seekable()) file_.write(streamed_wav_header(layout));
        SF_INFO info{.samplerate = layout.sample_rate,
                     .channels = layout.channels,
                     .format = sndfile_format(container, layout, file_.seekable())};
        plain_wav_ = (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_WAV;
        SF_VIRTUAL_IO callbacks{
            .get_filelen = [](void* self) { return static_cast<Encoder*>(self)->length_; },
            .seek = [](sf_count_t to, int from, void* self) { return static_cast<Encoder*>(self)->seek(to, from); },
            .read = [](void*, sf_count_t, void*) { return sf_count_t{0}; },
            .write = [](const void* bytes, sf_count_t count,
                        void* self) { return static_cast<Encoder*>(self)->store(bytes, count); },
            .tell = [](void* self) { return static_cast<Encoder*>(self)->position_; }};
        sound_.reset(sf_open_virtual(&callbacks, SFM_WRITE, &info, this));
        check(sound_ != nullptr);
    }

    void write(std::span<const std::int16_t> samples) {
        // The Vorbis encoder keeps a whole call's samples on the stack.
        const size_t most_at_once = size_t{16384} * channels_;
        while (!samples.empty()) {
            const auto count = static_cast<sf_count_t>(std::min(samples.size(), most_at_once));
            check(encode(samples.first(count)) == count);
            samples = samples.subspan(count);
        }
        if (plain_wav_ && length_ - 8 > UINT32_MAX) throw Failure(name_ + ": a WAV file ends at 4 GB; use .flac");
    }

    void finish() {
        check(sf_close(sound_.release()) == 0);
        file_.commit();
    }

private:
    // libsndfile 1.2.0 garbles stereo MP3 that it is given as 16-bit samples.
    sf_count_t encode(std::span<const std::int16_t> samples) {
        if (!is_mp3_) return sf_write_short(sound_.get(), samples.data(), std::ssize(samples));
        std::vector<float> levels(samples.size());
        std::ranges::transform(samples, levels.begin(),
                               [](std::int16_t sample) { return static_cast<float>(sample) / 32768; });
        return sf_write_float(sound_.get(), levels.data(), std::ssize(levels));
    }

    sf_count_t seek(sf_count_t offset, int from) {
        position_ = offset + (from == SEEK_CUR ? position_ : from == SEEK_END ? length_ : 0);
        return position_;
    }

    sf_count_t store(const void* data, sf_count_t count) {
        const ByteView bytes(static_cast<const std::uint8_t*>(data), count);
        try {
            if (ogg_) {
                ogg_->pass(bytes, file_);
            } else if (file_.seekable()) {
                file_.seek(position_);
                file_.write(bytes);
            } else if (position_ == length_) {
                file_.write(bytes);
            }
        } catch (...) {
            // check() throws it. libsndfile is not told, since it would leak its encoder.
            error_ = std::current_exception();
        }
        position_ += count;
        length_ = std::max(length_, position_);
        return count;
    }

    void check(bool succeeded) const {
        if (error_) std::rethrow_exception(error_);
        if (!succeeded) throw Failure(fmt::format("{}: cannot be written: {}", name_, sf_strerror(sound_.get())));
    }

    std::string name_;
    OutputFile file_;
    int channels_;
    bool is_mp3_;
    bool plain_wav_ = false;
    std::optional<OggRenumberer> ogg_;
    sf_count_t position_ = 0;
    sf_count_t length_ = 0;
    std::exception_ptr error_;
    std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> sound_{nullptr, sf_close};  // last, since closing it writes
};

std::optional<AudioContainer> audio_container_for(const std::filesystem::path& path) {
    const std::string extension = lowercase_extension(path);
    if (extension == ".wav" || path == "-") return AudioContainer::wav;
    if (extension == ".flac") return AudioContainer::flac;
    if (extension == ".ogg") return AudioContainer::ogg;
    if (extension == ".mp3") return AudioContainer::mp3;
    return std::nullopt;
}

AudioWriter::AudioWriter(const std::filesystem::path& path, const AudioLayout& layout) {
    const auto container = audio_container_for(path);
    if (!container) throw UsageError(path.string() + ": unknown kind of audio file; use .wav, .flac, .ogg or .mp3");
    constexpr std::array mp3_rates{8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000};
    if (container == AudioContainer::mp3 && std::ranges::count(mp3_rates, layout.sample_rate) == 0) {
        throw UsageError(fmt::format("{}: MP3 has no sample rate of {} Hz; use {}, or another kind of file",
                                     path.string(), layout.sample_rate, fmt::join(mp3_rates, ", ")));
    }
    encoder_ = std::make_unique<Encoder>(path, *container, layout);
}

AudioWriter::~AudioWriter() = default;

void AudioWriter::write(std::span<const std::int16_t> interleaved) {
    encoder_->write(interleaved);
}

void AudioWriter::finish() {
    encoder_->finish();
}

}  // namespace notebar
