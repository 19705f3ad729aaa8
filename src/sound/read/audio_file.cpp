#include "sound/read/audio_file.h"

#include <fmt/format.h>
#include <mpg123.h>
#include <sndfile.h>

#include "support/files.h"
#include "support/module.h"
#include "support/system/files.h"

namespace notebar {
namespace {

class SndfileSource : public SoundSource {
public:
    explicit SndfileSource(const std::filesystem::path& path)
        : file_(sf_open(path.c_str(), SFM_READ, &info_), sf_close) {}

    SNDFILE* file() const { return file_.get(); }
    bool is_mp3() const { return (info_.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG; }
    int sample_rate() const override { return info_.samplerate; }
    int channels() const override { return info_.channels; }

    std::size_t read(std::span<float> interleaved) override {
        const sf_count_t frames = sf_readf_float(file(), interleaved.data(), std::ssize(interleaved) / info_.channels);
        if (sf_error(file()) != SF_ERR_NO_ERROR)
            throw Failure(fmt::format("the audio is damaged ({}); copy or export it again", sf_strerror(file())));
        return frames;
    }

private:
    SF_INFO info_{};
    std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file_;
};

// libsndfile's own MP3 decoder. Through libsndfile, a file with no length header ends where its first frame's bit
// rate suggests, which may be far too early.
class Mp3Source : public SoundSource {
public:
    explicit Mp3Source(const std::filesystem::path& path) : decoder_(mpg123_new(nullptr, nullptr), mpg123_delete) {
        if (!decoder_) throw std::bad_alloc();
        mpg123_param(decoder_.get(), MPG123_ADD_FLAGS, MPG123_FORCE_FLOAT | MPG123_QUIET, 0);
        int encoding = 0;
        if (mpg123_open(decoder_.get(), path.c_str()) != MPG123_OK ||
            mpg123_getformat(decoder_.get(), &rate_, &channels_, &encoding) != MPG123_OK)
            fail();
        // Should a later part have another format, it is converted to this one.
        mpg123_format_none(decoder_.get());
        mpg123_format(decoder_.get(), rate_, channels_, MPG123_ENC_FLOAT_32);
    }

    int sample_rate() const override { return static_cast<int>(rate_); }
    int channels() const override { return channels_; }

    std::size_t read(std::span<float> interleaved) override {
        std::size_t filled = 0;
        for (int result = MPG123_OK; filled < interleaved.size() && result != MPG123_DONE;) {
            std::size_t bytes = 0;
            result =
                mpg123_read(decoder_.get(), &interleaved[filled], interleaved.subspan(filled).size_bytes(), &bytes);
            if (result != MPG123_OK && result != MPG123_DONE && result != MPG123_NEW_FORMAT) fail();
            filled += bytes / sizeof(float);
        }
        return filled / channels_;
    }

private:
    [[noreturn]] void fail() const {
        throw Failure(
            fmt::format("the audio is damaged ({}); copy or export it again", mpg123_strerror(decoder_.get())));
    }

    std::unique_ptr<mpg123_handle, void (*)(mpg123_handle*)> decoder_;
    long rate_ = 0;
    int channels_ = 0;
};

// libsndfile reads what there is of a short WAV file without an error. A recorder that writes to a pipe cannot know
// the length, and states the largest there is.
bool is_cut_off(SNDFILE* file, const std::filesystem::path& path) {
    constexpr unsigned unknown_length = 0x7F000000;
    SF_CHUNK_INFO data{.id = "data", .id_size = 4};
    const SF_CHUNK_ITERATOR* chunk = sf_get_chunk_iterator(file, &data);
    if (!chunk || sf_get_chunk_size(chunk, &data) != SF_ERR_NO_ERROR) return false;
    std::error_code no_size;
    return data.datalen < unknown_length && data.datalen > std::filesystem::file_size(path, no_size);
}

}  // namespace

AudioFile::AudioFile(const std::filesystem::path& path) {
    auto plain = std::make_unique<SndfileSource>(path);
    // A pipe cannot be opened a second time.
    const std::filesystem::path again = path_or_standard_input(path);
    std::error_code missing;
    const bool is_file = std::filesystem::is_regular_file(again, missing);
    if (plain->file() != nullptr) {
        if (is_cut_off(plain->file(), path)) throw Failure("the recording is cut off; copy or export it again");
        source_ = is_file && plain->is_mp3() ? std::unique_ptr<SoundSource>(std::make_unique<Mp3Source>(again))
                                             : std::move(plain);
        return;
    }
    const std::string cause = sf_strerror(nullptr);
    if (path != "-") read_file_start(path, 1);  // has the better words for a missing file or a folder
    if (is_file)
        load_module<MediaSoundModule>("media_sound", "audio that is not WAV, FLAC, Ogg or MP3", "libavformat-dev")(
            again, source_);
    if (!source_)
        throw Failure(fmt::format("not audio that can be read ({}); convert it to WAV, FLAC, Ogg or MP3", cause));
}

std::size_t AudioFile::read(std::span<float> interleaved) {
    try {
        return source_->read(interleaved);
    } catch (const std::runtime_error& error) {
        throw Failure(error.what());
    }
}

}  // namespace notebar
