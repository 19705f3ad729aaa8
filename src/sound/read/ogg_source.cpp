// libsndfile stops at the end of a chain's first link, so it is shown each link as a file of its own.
#include <ogg/ogg.h>
#include <sndfile.h>

#include <algorithm>
#include <fstream>
#include <vector>

#include "sound/read/plain_sources.h"
#include "support/files.h"

namespace notebar {
namespace {

struct OggChain {
    std::vector<sf_count_t> bounds;  // in bytes: where each link starts, and where the last ends
    bool is_whole = true;
};

OggChain chain_in(std::ifstream& file) {
    constexpr long block_size = 1 << 16;
    ogg_sync_state sync{};
    ogg_sync_init(&sync);
    const std::unique_ptr<ogg_sync_state, int (*)(ogg_sync_state*)> clearing(&sync, ogg_sync_clear);
    OggChain chain;
    sf_count_t at = 0;
    sf_count_t end = 0;
    bool in_headers = false;
    bool has_ended = true;
    while (file.read(ogg_sync_buffer(&sync, block_size), block_size).gcount() > 0) {
        ogg_sync_wrote(&sync, file.gcount());
        ogg_page page{};
        for (long size = 0; (size = ogg_sync_pageseek(&sync, &page)) != 0; at += std::abs(size)) {
            if (size < 0) continue;
            const bool starts = ogg_page_bos(&page) != 0;
            if (starts && !in_headers) chain.bounds.push_back(at);
            if (!in_headers && (starts ? !has_ended : at != end)) chain.is_whole = false;
            in_headers = starts;
            has_ended = ogg_page_eos(&page) != 0;
            end = at + size;
        }
    }
    chain.bounds.push_back(end);
    chain.is_whole = chain.is_whole && has_ended;
    return chain;
}

class OggSource : public SoundSource {
public:
    explicit OggSource(const std::filesystem::path& path) : file_(path, std::ios::binary), chain_(chain_in(file_)) {}

    bool open_link() {
        if (link_ + 1 >= chain_.bounds.size()) return false;
        SF_VIRTUAL_IO part{
            .get_filelen = [](void* self) { return of(self).link_size(); },
            .seek =
                [](sf_count_t by, int from, void* self) {
                    OggSource& source = of(self);
                    return source.place_ = by + (from == SEEK_CUR   ? source.place_
                                                 : from == SEEK_END ? source.link_size()
                                                                    : 0);
                },
            .read = [](void* to, sf_count_t count, void* self) { return of(self).read_bytes(to, count); },
            .tell = [](void* self) { return of(self).place_; }};
        SF_INFO info{};
        place_ = 0;
        sound_.reset(sf_open_virtual(&part, SFM_READ, &info, this));
        if (sound_ && link_ > 0 && (info.samplerate != info_.samplerate || info.channels != info_.channels))
            throw Failure("its sample rate or its channels change on the way; convert it to WAV");
        if (sound_) info_ = info;
        chain_.is_whole = chain_.is_whole && sound_;
        return sound_ != nullptr;
    }

    int sample_rate() const override { return info_.samplerate; }
    int channels() const override { return info_.channels; }
    bool broke_off() const override { return !chain_.is_whole; }

    std::size_t read(std::span<float> interleaved) override {
        const sf_count_t wanted = std::ssize(interleaved) / info_.channels;
        sf_count_t frames = 0;
        while (sound_ && frames < wanted) {
            frames += sf_readf_float(sound_.get(), &interleaved[frames * info_.channels], wanted - frames);
            if (sf_error(sound_.get()) != SF_ERR_NO_ERROR && chain_.is_whole)
                throw_damaged_audio(sf_strerror(sound_.get()));
            if (frames == wanted) break;
            sound_.reset();
            ++link_;
            open_link();
        }
        return frames;
    }

private:
    static OggSource& of(void* self) { return *static_cast<OggSource*>(self); }
    sf_count_t link_size() const { return chain_.bounds[link_ + 1] - chain_.bounds[link_]; }

    sf_count_t read_bytes(void* to, sf_count_t count) {
        file_.clear();
        file_.seekg(chain_.bounds[link_] + place_)
            .read(static_cast<char*>(to), std::clamp<sf_count_t>(link_size() - place_, 0, count));
        place_ += file_.gcount();
        return file_.gcount();
    }

    std::ifstream file_;
    OggChain chain_;
    std::size_t link_ = 0;
    sf_count_t place_ = 0;
    SF_INFO info_{};
    std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> sound_{nullptr, sf_close};
};

}  // namespace

std::unique_ptr<SoundSource> open_ogg(const std::filesystem::path& file) {
    if (as_text(read_file_start(file, 4)) != "OggS") return nullptr;
    auto source = std::make_unique<OggSource>(file);
    return source->open_link() ? std::move(source) : nullptr;
}

}  // namespace notebar
