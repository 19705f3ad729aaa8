#include "sound/render/baked_notes.h"

#include <algorithm>
#include <array>
#include <fstream>

#include "support/output_file.h"

namespace notebar {
namespace {

constexpr int lowest_baked = 53;  // F3, the lowest that names without octaves give
constexpr int baked_count = 44;   // to C7

// The file starts with this, in the machine's own byte order; then come the notes' stereo samples.
struct BakedIndex {
    std::uint64_t soundfont_bytes = 0;
    std::int64_t held = 0;
    std::int64_t ring = 0;
    std::array<std::int64_t, baked_count + 1> starts{};  // in samples
};

std::uint64_t bytes_in(const std::filesystem::path& file) {
    std::error_code missing;
    return std::filesystem::file_size(file, missing);
}

class BakedVoice : public Voice {
public:
    BakedVoice(std::ifstream file, const BakedIndex& index, std::function<std::unique_ptr<Voice>()> open_other)
        : file_(std::move(file)), index_(index), open_other_(std::move(open_other)) {}

    Clip play(const NoteSound& note) override {
        const int key = note.pitch.midi - lowest_baked;
        if (note.instrument == Instrument{} && note.velocity == default_velocity && note.held == index_.held &&
            note.ring <= index_.ring && key >= 0 && key < baked_count) {
            const std::int64_t start = index_.starts.at(key);
            // With less room to ring, it is the same note cut short.
            Clip clip{std::vector<float>(std::min(index_.starts.at(key + 1) - start, 2 * (note.held + note.ring)))};
            file_.seekg(static_cast<std::streamoff>(sizeof index_ + start * sizeof(float)));
            if (file_.read(reinterpret_cast<char*>(clip.samples.data()),
                           std::ssize(std::as_bytes(std::span(clip.samples)))))
                return clip;
        }
        if (!other_) other_ = open_other_();
        return other_->play(note);
    }

private:
    std::ifstream file_;
    BakedIndex index_;
    std::function<std::unique_ptr<Voice>()> open_other_;
    std::unique_ptr<Voice> other_;
};

}  // namespace

void bake_notes(Voice& voice, const std::filesystem::path& soundfont, const NoteSound& usual,
                const std::filesystem::path& file) {
    BakedIndex index{bytes_in(soundfont), usual.held, usual.ring};
    std::vector<float> samples;
    for (int key = 0; key < baked_count; ++key) {
        NoteSound note = usual;
        note.pitch = {lowest_baked + key};
        const Clip clip = voice.play(note);
        if (!clip.problem.empty()) throw Failure(clip.problem);
        samples.insert(samples.end(), clip.samples.begin(), clip.samples.end());
        index.starts.at(key + 1) = std::ssize(samples);
    }
    OutputFile output(file);
    output.write(std::string_view(reinterpret_cast<const char*>(&index), sizeof index));
    output.write(std::string_view(reinterpret_cast<const char*>(samples.data()), samples.size() * sizeof(float)));
    output.commit();
}

std::unique_ptr<Voice> open_baked_voice(const std::filesystem::path& file, const std::filesystem::path& soundfont,
                                        std::function<std::unique_ptr<Voice>()> open_other) {
    std::ifstream stream(file, std::ios::binary);
    BakedIndex index;
    if (!stream.read(reinterpret_cast<char*>(&index), sizeof index) || index.soundfont_bytes != bytes_in(soundfont) ||
        index.starts.front() != 0 || !std::ranges::is_sorted(index.starts) ||
        sizeof index + static_cast<std::uint64_t>(index.starts.back()) * sizeof(float) != bytes_in(file))
        return nullptr;
    return std::make_unique<BakedVoice>(std::move(stream), index, std::move(open_other));
}

}  // namespace notebar
