// libsndfile's own MP3 decoder. Through libsndfile it prints to the terminal, and a file with no length header ends
// where its first frame's bit rate suggests, which may be far too early.
#include <mpg123.h>

#include <array>
#include <fstream>

#include "sound/read/plain_sources.h"

namespace notebar {
namespace {

// After any ID3 tags and padding comes a frame's header, whose layer is not the 0 of AAC.
bool starts_as_mp3(std::ifstream file) {
    std::array<unsigned char, 10> head{};
    while (file.peek() == 0 ? file.ignore() : file.read(reinterpret_cast<char*>(head.data()), head.size())) {
        if (head[0] == 0) continue;
        if (head[0] != 'I' || head[1] != 'D' || head[2] != '3')
            return head[0] == 0xFF && (head[1] & 0xE0U) == 0xE0 && (head[1] & 0x06U) != 0;
        file.seekg(head[6] << 21U | head[7] << 14U | head[8] << 7U | head[9], std::ios::cur);
        head = {};
    }
    return false;
}

// Where the run of equal bytes starts with which the file ends, but for an ID3v1 tag.
std::streamoff start_of_padding(std::ifstream file) {
    constexpr std::streamoff tag_size = 128;
    std::streamoff end = file.seekg(0, std::ios::end).tellg();
    std::string block(3, '\0');
    if (end > tag_size && file.seekg(end - tag_size).read(block.data(), 3) && block == "TAG") end -= tag_size;
    for (const auto filler = static_cast<char>(file.seekg(end - 1).get()); end > 0;) {
        block.resize(std::min<std::streamoff>(end, 1 << 16));
        end -= std::ssize(block);
        file.seekg(end).read(block.data(), std::ssize(block));
        if (const std::size_t last = block.find_last_not_of(filler); last != std::string::npos)
            return end + static_cast<std::streamoff>(last) + 1;
    }
    return 0;
}

class Mp3Source : public SoundSource {
public:
    explicit Mp3Source(const std::filesystem::path& path)
        : decoder_(mpg123_new(nullptr, nullptr), mpg123_delete),
          padding_(start_of_padding(std::ifstream(path, std::ios::binary))) {
        if (!decoder_) throw std::bad_alloc();
        mpg123_param(decoder_.get(), MPG123_ADD_FLAGS, MPG123_FORCE_FLOAT | MPG123_QUIET, 0);
        int encoding = 0;
        if (mpg123_open(decoder_.get(), path.c_str()) != MPG123_OK ||
            mpg123_getformat(decoder_.get(), &rate_, &channels_, &encoding) != MPG123_OK)
            throw_damaged_audio(mpg123_strerror(decoder_.get()));
        // Without the file's size, only a header gives a length.
        mpg123_set_filesize(decoder_.get(), -1);
        stated_frames_ = mpg123_length(decoder_.get());
        // Should a later part have another format, it is converted to this one.
        mpg123_format_none(decoder_.get());
        mpg123_format(decoder_.get(), rate_, channels_, MPG123_ENC_FLOAT_32);
    }

    int sample_rate() const override { return static_cast<int>(rate_); }
    int channels() const override { return channels_; }

    std::size_t read(std::span<float> interleaved) override {
        std::size_t filled = 0;
        while (filled < interleaved.size() && !ended_) {
            std::size_t bytes = 0;
            const int result =
                mpg123_read(decoder_.get(), &interleaved[filled], interleaved.subspan(filled).size_bytes(), &bytes);
            filled += bytes / sizeof(float);
            ended_ = result != MPG123_OK && result != MPG123_NEW_FORMAT;
            if (ended_ && result != MPG123_DONE && mpg123_tell_stream(decoder_.get()) < padding_)
                throw_damaged_audio(mpg123_strerror(decoder_.get()));
        }
        frames_ += static_cast<std::int64_t>(filled) / channels_;
        return filled / channels_;
    }

    bool broke_off() const override {
        // Encoders differ by a few coded frames in what they count.
        return frames_ + rate_ / 8 < stated_frames_;
    }

private:
    std::unique_ptr<mpg123_handle, void (*)(mpg123_handle*)> decoder_;
    std::streamoff padding_;
    long rate_ = 0;
    int channels_ = 0;
    std::int64_t stated_frames_ = 0;
    std::int64_t frames_ = 0;
    bool ended_ = false;
};

}  // namespace

std::unique_ptr<SoundSource> open_mp3(const std::filesystem::path& file) {
    return starts_as_mp3(std::ifstream(file, std::ios::binary)) ? std::make_unique<Mp3Source>(file) : nullptr;
}

}  // namespace notebar
