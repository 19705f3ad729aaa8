#include "sound/read/audio_file.h"

#include <fmt/format.h>

#include <random>

#include "sound/read/plain_sources.h"
#include "support/module.h"
#include "support/output_file.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

// A pipe can be read only once, and its kind must be known first.
class Spool {
public:
    explicit Spool(const fs::path& pipe)
        : path_(fs::temp_directory_path() / fmt::format("notebar-{:x}", std::random_device()())) {
        const OpenFile from = open_to_read(path_or_standard_input(pipe));
        const OpenFile to = from ? create_file(path_, fs::perms::owner_read | fs::perms::owner_write) : nullptr;
        if (!to) throw Failure("cannot be read: " + system_message(errno));
        Bytes block(1 << 16);
        for (std::size_t count = 0; (count = std::fread(block.data(), 1, block.size(), from.get())) > 0;) {
            if (std::fwrite(block.data(), 1, count, to.get()) == count && std::fflush(to.get()) == 0) continue;
            const std::string cause = system_message(errno);
            remove();
            throw Failure(
                fmt::format("there is no room for it in {} ({}); name a file", path_.parent_path().string(), cause));
        }
    }
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    // Whoever has opened it reads on.
    ~Spool() { remove(); }

    const fs::path& path() const { return path_; }

private:
    void remove() const {
        std::error_code ignored;
        fs::remove(path_, ignored);
    }

    fs::path path_;
};

std::unique_ptr<SoundSource> open_by_content(const fs::path& file) {
    read_file_start(file, 1);  // has the better words for a missing file or a folder
    std::string cause;
    std::unique_ptr<SoundSource> source = open_mp3(file);
    if (!source) source = open_ogg(file);
    if (!source) source = open_sndfile(file, cause);
    if (!source)
        load_module<MediaSoundModule>("media_sound", "audio that is not WAV, FLAC, Ogg or MP3", "libavformat-dev")(
            file, source);
    if (!source)
        throw Failure(fmt::format("not audio that can be read ({}); convert it to WAV, FLAC, Ogg or MP3", cause));
    return source;
}

}  // namespace

void throw_damaged_audio(const char* cause) {
    throw Failure(fmt::format("the audio is damaged ({}); copy or export it again", cause));
}

AudioFile::AudioFile(const fs::path& path) {
    std::error_code missing;
    const bool is_pipe = path == "-" || fs::is_fifo(path, missing);
    source_ = is_pipe ? open_by_content(Spool(path).path()) : open_by_content(path);
}

std::size_t AudioFile::read(std::span<float> interleaved) {
    try {
        return source_->read(interleaved);
    } catch (const std::runtime_error& error) {
        throw Failure(error.what());
    }
}

}  // namespace notebar
