#include <sndfile.h>

#include <cstdlib>

#include "sound/read/plain_sources.h"
#include "support/files.h"
#include "support/text.h"

namespace notebar {
namespace {

// A recorder that writes to a pipe cannot know the length, and states the largest there is.
constexpr long long unknown_length = 0x7F000000;

// libsndfile reads what there is of a short WAV file without an error.
bool is_cut_wav(SNDFILE* file, const std::filesystem::path& path) {
    SF_CHUNK_INFO data{.id = "data", .id_size = 4};
    const SF_CHUNK_ITERATOR* chunk = sf_get_chunk_iterator(file, &data);
    if (!chunk || sf_get_chunk_size(chunk, &data) != SF_ERR_NO_ERROR) return false;
    std::error_code no_size;
    return data.datalen < unknown_length && data.datalen > std::filesystem::file_size(path, no_size);
}

// Of AIFF, AU and the like, it tells only its log: "SSND : 1000 (should be 400)".
bool logs_missing_bytes(SNDFILE* file) {
    constexpr std::string_view remark = "(should be ";
    constexpr long long most_miscounted = 64;
    std::string log(4096, '\0');
    log.resize(sf_command(file, SFC_GET_LOG_INFO, log.data(), static_cast<int>(log.size())));
    for (const std::string_view line : split(log, '\n')) {
        const std::size_t found = line.find(remark);
        const std::size_t colon = line.find(':');
        if (found == std::string_view::npos || colon > found || line.find("Bytes/sec") != std::string_view::npos)
            continue;
        const long long stated = std::strtoll(&line[colon + 1], nullptr, 10);
        if (stated < unknown_length &&
            stated > std::strtoll(&line[found] + remark.size(), nullptr, 10) + most_miscounted)
            return true;
    }
    return false;
}

class SndfileSource : public SoundSource {
public:
    SndfileSource(SNDFILE* file, const SF_INFO& info)
        : info_(info), file_(file, sf_close), is_short_(logs_missing_bytes(file)) {}

    int sample_rate() const override { return info_.samplerate; }
    int channels() const override { return info_.channels; }
    bool broke_off() const override { return is_short_ || (frames_ < info_.frames && info_.frames < unknown_length); }

    std::size_t read(std::span<float> interleaved) override {
        const sf_count_t frames =
            sf_readf_float(file_.get(), interleaved.data(), std::ssize(interleaved) / info_.channels);
        if (sf_error(file_.get()) != SF_ERR_NO_ERROR) throw_damaged_audio(sf_strerror(file_.get()));
        frames_ += frames;
        return frames;
    }

private:
    SF_INFO info_;
    std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file_;
    bool is_short_;
    sf_count_t frames_ = 0;
};

}  // namespace

std::unique_ptr<SoundSource> open_sndfile(const std::filesystem::path& file, std::string& cause) {
    SF_INFO info{};
    SNDFILE* opened = sf_open(file.c_str(), SFM_READ, &info);
    cause = sf_strerror(opened);
    // FFmpeg would read what there is of it without a word.
    if (sf_error(opened) == SF_ERR_MALFORMED_FILE && as_text(read_file_start(file, 4)) == "caff")
        throw_damaged_audio("its sound is not all there");
    if (opened == nullptr) return nullptr;
    auto source = std::make_unique<SndfileSource>(opened, info);
    if (is_cut_wav(opened, file)) throw Failure("the recording is cut off; copy or export it again");
    return source;
}

}  // namespace notebar
