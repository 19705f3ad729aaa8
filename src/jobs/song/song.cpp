#include "jobs/song/song.h"

#include <fmt/core.h>

#include <algorithm>

#include "midi/midi.h"
#include "score/build_bar.h"
#include "score/score_json.h"
#include "support/parallel.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr size_t most_photos_kept = 8;  // up to 8 MB each

// What one input adds to the song.
struct Part {
    StoredScore stored;
    std::optional<PhotoBars> photo;
};

Part read_part(const Input& input, const Preset& preset, bool keep_pixels, int threads) {
    if (input.kind == InputKind::score) return {parse_score(input.read())};
    if (input.kind == InputKind::midi) return {read_midi(as_text(input.read()))};
    PhotoBars photo = read_bars(input.read(), preset, threads);
    for (Bar& bar : photo.bars) bar.source = valid_utf8(input.path.filename().native());
    if (!keep_pixels) photo.photo.pixels.release();
    return {{.stated = photo.song}, std::move(photo)};
}

void compare_sizes(std::vector<Part>& parts, const GridSettings& grid) {
    std::vector<Bar*> photographed;
    std::vector<const Bar*> saved;
    for (Part& part : parts) {
        for (Bar& bar : part.photo ? std::span(part.photo->bars) : std::span<Bar>()) photographed.push_back(&bar);
        for (const Bar& bar : part.stored.score.bars) saved.push_back(&bar);
    }
    if (grid.layout != Layout::staff) warn_of_odd_sizes(photographed, saved, grid.bar_steps.has_value());
}

bool has_drums(const Score& score) {
    const auto is_drum = [](const Note& note) { return note.instrument.value_or(Instrument{}).drums; };
    return std::ranges::any_of(score.bars, [&](const Bar& bar) { return std::ranges::any_of(bar.notes, is_drum); });
}

void collect_warnings(const Input& input, const StoredScore& stored, Messages& messages) {
    const std::string name = input.path.string();
    for (const std::string& warning : stored.warnings)
        messages.warnings.push_back(fmt::format("{}: {}", name, warning));
    for (size_t i = 0; i < stored.score.bars.size(); ++i) {
        const std::string bar =
            input.kind == InputKind::photo && stored.score.bars.size() == 1 ? "" : fmt::format("bar {}: ", i + 1);
        for (const std::string& warning : stored.score.bars[i].warnings) {
            messages.warnings.push_back(fmt::format("{}: {}{}", name, bar, warning));
        }
    }
}

}  // namespace

Song read_song(std::span<const Input> inputs, const Preset& preset, const SongOptions& options, Messages& messages) {
    std::vector<Part> parts(inputs.size());
    const bool keep_pixels = options.keep_pixels && inputs.size() <= most_photos_kept;
    const int threads_each = std::max(1, options.threads / std::max(1, static_cast<int>(inputs.size())));
    parallel_for(inputs.size(), options.threads, [&](size_t i) {
        parts[i] = naming_file(inputs[i].path, [&] { return read_part(inputs[i], preset, keep_pixels, threads_each); });
    });
    compare_sizes(parts, preset.grid);

    // What the flags and the preset leave open comes from the first input that states it.
    SongSettings settings = preset.song;
    for (const Part& part : parts) settings = overriding(settings, part.stored.stated);
    Song song;
    apply_settings(settings, song.score);
    for (size_t i = 0; i < parts.size(); ++i) {
        StoredScore& stored = parts[i].stored;
        if (auto& photo = parts[i].photo) {
            stored.score.bars = photo->bars;
            for (const std::string& notice : photo->notices)
                messages.notices.push_back(fmt::format("{}: {}", inputs[i].path.string(), notice));
            song.photos.push_back(std::move(*photo));
        }
        collect_warnings(inputs[i], stored, messages);
        SongSettings own = overriding(preset.song, overriding(stored.stated, settings));
        // Another input's drum kit would turn this one's melody into noise.
        if (!preset.song.instrument && !stored.stated.instrument && song.score.instrument.drums)
            own.instrument = Instrument{};
        // A MIDI file's steps are fractions of its beats, not a setting.
        if (inputs[i].kind == InputKind::midi) own.steps_per_beat.reset();
        // A drum kit that is asked for is not meant for the melody of a file that has drums of its own.
        if (inputs[i].kind == InputKind::midi && own.instrument.value_or(Instrument{}).drums && has_drums(stored.score))
            own.instrument.reset();
        if (own.steps_per_beat && stored.stated.steps_per_beat && own.steps_per_beat != stored.stated.steps_per_beat) {
            messages.notices.push_back(
                fmt::format("{}: the preset's steps_per_beat of {} replaces its own of {}, which changes its speed",
                            inputs[i].path.string(), *own.steps_per_beat, *stored.stated.steps_per_beat));
        }
        apply_settings(own, stored.score);
        if (stored.score.tempo != song.score.tempo) {
            messages.warnings.push_back(
                fmt::format("{}: its tempo is {:g}, but it plays at the song's {:g}; --tempo chooses one",
                            inputs[i].path.string(), stored.score.tempo, song.score.tempo));
        }
        naming_file(inputs[i].path, [&] { append_part(song.score, std::move(stored.score)); });
    }
    return song;
}

}  // namespace notebar
