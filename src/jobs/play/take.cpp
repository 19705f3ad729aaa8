#include "jobs/play/take.h"

#include <algorithm>

namespace notebar {
namespace {

constexpr int fades_a_second = 200;  // 5 ms
constexpr std::size_t written_block_samples = 16384;

}  // namespace

Take::Take(const std::filesystem::path& path, const AudioSettings& audio)
    : channels_(audio.channels), fade_frames_(audio.fades ? audio.sample_rate / fades_a_second : 0) {
    if (!path.empty()) writer_.emplace(path, AudioLayout{audio.sample_rate, audio.channels});
}

void Take::add(std::span<const std::int16_t> interleaved) {
    if (!writer_) return;
    unwritten_.insert(unwritten_.end(), interleaved.begin(), interleaved.end());
    if (unwritten_.size() < written_block_samples) return;
    const auto fade = unwritten_.end() - static_cast<std::ptrdiff_t>(fade_frames_ * channels_);
    writer_->write({unwritten_.begin(), fade});
    unwritten_.erase(unwritten_.begin(), fade);
}

void Take::finish() {
    if (!writer_) return;
    for (std::size_t back = 0; back < std::min(unwritten_.size(), fade_frames_ * channels_); ++back) {
        std::int16_t& sample = unwritten_[unwritten_.size() - 1 - back];
        sample =
            static_cast<std::int16_t>(sample * static_cast<int>(back / channels_) / static_cast<int>(fade_frames_));
    }
    writer_->write(unwritten_);
    writer_->finish();
}

}  // namespace notebar
