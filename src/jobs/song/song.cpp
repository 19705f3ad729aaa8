#include "jobs/song/song.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <variant>

#include "jobs/song/saved_scores.h"
#include "midi/midi.h"
#include "photo/load/identity.h"
#include "photo/load/stack.h"
#include "score/build_bar.h"
#include "score/doubt_words.h"
#include "score/melody.h"
#include "score/saved_rows.h"
#include "score/score_json.h"
#include "support/parallel.h"
#include "support/text.h"

namespace notebar {
namespace {

constexpr size_t most_photos_kept = 8;  // up to 8 MB each

// What one input adds to the song.
struct InputPart {
    StoredScore stored;
    std::optional<PhotoBars> photo;
    // Those of a MIDI file or of written notes are fractions of their beats, not a setting.
    bool has_own_steps = false;
};

StoredScore read_saved(const Input& input) {
    StoredScore stored = parse_score(input.read());
    if (input.holds_others)
        std::erase_if(stored.score.bars, [&](const Bar& bar) { return !is_from_photo(bar, input.photos.at(0)); });
    if (input.transposed != 0) stored.score = arrange(std::move(stored.score), {.transpose = -input.transposed});
    return stored;
}

InputPart read_part(const Input& input, const Preset& preset, const SongOptions& options) {
    if (input.kind == InputKind::score) return {read_saved(input)};
    if (input.kind == InputKind::midi) return {read_midi(as_text(input.read()), options.tracks), {}, true};
    const Bytes file = input.read();
    PhotoBars photo = read_bars(file, preset, options.threads);
    const std::string picture = !input.piped && is_page(input.path) ? picture_id_at(input.path) : picture_id(file);
    for (Bar& bar : photo.bars)
        std::tie(bar.source, bar.picture) = std::pair(valid_utf8(input.path.filename().native()), picture);
    if (!options.keep_pixels) photo.photo.pixels.release();
    InputPart part{.stored = {.stated = photo.song}};
    if (count_pictures(file) > 1)
        part.stored.warnings.emplace_back(
            "the file holds several pictures, and only one was read; save each by itself");
    // A first bar that is shorter than the song's metre is a pickup.
    part.stored.score.metre = photo.bars.front().metre;
    for (Bar& bar : photo.bars) bar.metre = bar.metre == part.stored.score.metre ? std::nullopt : bar.metre;
    if (const auto& staff = photo.readings.front().staff; staff && staff->steps_per_beat) {
        part.stored.score.steps_per_beat = *staff->steps_per_beat;
        part.has_own_steps = true;
    }
    part.photo = std::move(photo);
    return part;
}

// "cat.jpg (no grid found)": of several, each one's advice would be too much.
std::string brief(const Failure& failure) {
    const std::string cause = std::string(failure.what()).substr(failure.place().size() + 2);
    return fmt::format("{} ({})", failure.place(), cause.substr(0, cause.find("; ")));
}

[[noreturn]] void throw_unread(const std::vector<Failure>& failures, size_t inputs, bool may_keep_going) {
    const Failure& first = failures.front();
    const bool others_read = may_keep_going && failures.size() < inputs;
    if (failures.size() == 1) {
        if (!others_read) throw Failure(first);
        throw Failure(first.kind(), std::string(first.what()) + "; or add --keep-going to leave it out");
    }
    std::vector<std::string> all(failures.size());
    std::ranges::transform(failures, all.begin(), brief);
    throw Failure(fmt::format("{} of {} inputs cannot be read: {}; mend them or move them away{}", failures.size(),
                              inputs, fmt::join(all, ", "),
                              others_read ? ", or add --keep-going to leave them out" : ""));
}

// Takes those that fail out of `inputs`, if it may.
std::vector<InputPart> read_parts(std::vector<Input>& inputs, const Preset& preset, SongOptions options,
                                  Messages& messages, Song& song) {
    const int threads = options.threads;
    options.keep_pixels = options.keep_pixels && inputs.size() <= most_photos_kept;
    options.threads = std::max(1, threads / std::max(1, static_cast<int>(inputs.size())));
    std::vector<std::variant<InputPart, Failure>> results(inputs.size());
    parallel_for(inputs.size(), threads, [&](size_t i) {
        try {
            results[i] = naming_file(inputs[i].path, [&] { return read_part(inputs[i], preset, options); });
        } catch (const Failure& failure) {
            // Lack of memory is no fault of the input's.
            if (failure.place().empty()) throw;
            results[i] = failure;
        }
    });
    std::vector<InputPart> parts;
    std::vector<Failure> failures;
    for (size_t i = 0; i < results.size(); ++i) {
        if (auto* part = std::get_if<InputPart>(&results[i])) {
            parts.push_back(std::move(*part));
            continue;
        }
        inputs.erase(inputs.begin() + std::ssize(parts));
        failures.push_back(std::get<Failure>(results[i]));
        song.left_out.push_back(i);
    }
    if (!failures.empty() && (parts.empty() || options.keep_going != true))
        throw_unread(failures, results.size(), options.keep_going.has_value());
    for (const Failure& failure : failures) messages.warnings.push_back(brief(failure) + " was left out");
    return parts;
}

void keep_the_tune(const Input& input, Score& score, Messages& messages) {
    const MelodyChoice choice = choose_melody(score);
    score = naming_file(input.path, [&] { return melody_of(std::move(score)); });
    if (choice.part.empty()) return;
    const std::string taken = fmt::format("{}: the tune is taken from {}", input.path.string(), in_quotes(choice.part));
    if (choice.rival.empty()) return messages.notices.push_back(taken);
    messages.warnings.push_back(fmt::format("{}, but {} is nearly as likely{}", taken, in_quotes(choice.rival),
                                            input.kind == InputKind::midi ? "; --track chooses one" : ""));
}

void compare_sizes(std::vector<InputPart>& parts, const GridSettings& grid) {
    std::vector<Bar*> photographed;
    std::vector<const Bar*> saved;
    for (InputPart& part : parts) {
        for (Bar& bar : part.photo ? std::span(part.photo->bars) : std::span<Bar>()) photographed.push_back(&bar);
        for (const Bar& bar : part.stored.score.bars) saved.push_back(&bar);
    }
    if (grid.layout != Layout::staff) warn_of_odd_sizes(photographed, saved, grid.bar_steps.has_value());
}

bool has_drums(const Score& score) {
    const auto is_drum = [](const Note& note) { return note.instrument.value_or(Instrument{}).drums; };
    return std::ranges::any_of(score.bars, [&](const Bar& bar) { return std::ranges::any_of(bar.notes, is_drum); });
}

// `plays` tells it for each of the input's bars.
void collect_warnings(const Input& input, const StoredScore& stored, std::span<const char> plays, Messages& messages,
                      Song& song) {
    if (std::ranges::count(plays, 1) == 0) return;
    const std::string name = input.path.string();
    for (const auto* some : {&input.warnings, &stored.warnings}) {
        for (const std::string& warning : *some) messages.warnings.push_back(fmt::format("{}: {}", name, warning));
    }
    for (size_t i = 0; i < stored.score.bars.size(); ++i) {
        if (plays[i] == 0) continue;
        const std::string bar =
            input.kind == InputKind::photo && stored.score.bars.size() == 1 ? "" : fmt::format("bar {}: ", i + 1);
        for (const std::string& warning : warnings_of(stored.score.bars[i], stored.score.instrument))
            song.doubt_warnings.insert(messages.warnings.emplace_back(fmt::format("{}: {}{}", name, bar, warning)));
    }
}

// A saved bar keeps its pitches unless it is told to `remap`, so it may be in another scale than the photos around it.
void suit_saved_bars(const Input& input, Score& score, const Preset& preset, bool remap, Messages& messages) {
    const bool asked = remap || preset.notes != NoteSettings{} || preset.description != Preset{}.description;
    if (input.kind != InputKind::score || !asked) return;
    bool disagrees = false;
    for (Bar& bar : score.bars) {
        if (preset.notes.follow_labels && bar.pitch_source > PitchSource::flag) continue;
        if (remap) {
            bar = naming_file(input.path, [&] { return remapped(bar, preset.notes); });
        } else if (bar.rows) {
            disagrees =
                disagrees || *bar.rows > std::ssize(row_pitches(preset.notes.pitches)) ||
                !std::ranges::equal(bar.notes, remapped(bar, preset.notes).notes, {}, &Note::pitch, &Note::pitch);
        }
    }
    if (disagrees) {
        messages.notices.push_back(
            fmt::format("{}: keeps its saved pitches, which are not those of {}; --remap plays its rows in those",
                        input.path.string(), preset.notes.source == PitchSource::flag ? "--notes" : "the preset"));
    }
}

// What holds for one input, in a song with these `settings`.
SongSettings own_settings(const Input& input, const InputPart& part, const SongSettings& asked,
                          const SongSettings& settings) {
    const StoredScore& stored = part.stored;
    SongSettings own = overriding(asked, overriding(stored.stated, settings));
    // Another input's drum kit would turn this one's melody into noise.
    if (!asked.instrument && !stored.stated.instrument && settings.instrument.value_or(Instrument{}).drums)
        own.instrument = Instrument{};
    if (part.has_own_steps) own.steps_per_beat.reset();
    if (input.kind != InputKind::midi) return own;
    // A drum kit that is asked for is not meant for the melody of a file that has drums of its own.
    if (own.instrument.value_or(Instrument{}).drums && has_drums(stored.score)) own.instrument.reset();
    return own;
}

}  // namespace

Song read_song(std::span<const Input> given, const Preset& preset, const SongOptions& options, Messages& messages) {
    std::vector<Input> inputs(given.begin(), given.end());
    if (!options.tracks.empty() && std::ranges::count(inputs, InputKind::midi, &Input::kind) == 0)
        throw UsageError("--track chooses among a MIDI file's tracks, and no input is one; leave it out");
    Song song;
    std::vector<InputPart> parts = read_parts(inputs, preset, options, messages, song);
    compare_sizes(parts, preset.grid);

    // What the flags and the preset leave open comes from the first input that states it.
    SongSettings settings = preset.song;
    for (const InputPart& part : parts) settings = overriding(settings, part.stored.stated);
    settings = overriding(settings, options.usual);
    apply_settings(settings, song.score);
    for (size_t i = 0; i < parts.size(); ++i) {
        if (auto& photo = parts[i].photo) parts[i].stored.score.bars = photo->bars;
        song.bar_inputs.insert(song.bar_inputs.end(), parts[i].stored.score.bars.size(), i);
    }
    std::vector<char> playing(song.bar_inputs.size(), options.bars.empty() ? 1 : 0);
    for (const auto& [first, last] : options.bars) {
        for (int bar = first; bar <= last && bar <= std::ssize(playing); ++bar) playing[bar - 1] = 1;
    }
    for (size_t i = 0; i < parts.size(); ++i) {
        StoredScore& stored = parts[i].stored;
        if (auto& photo = parts[i].photo) {
            for (const std::string& notice : photo->notices)
                messages.notices.push_back(fmt::format("{}: {}", inputs[i].path.string(), notice));
            song.photos.push_back(std::move(*photo));
        }
        const SongSettings own = own_settings(inputs[i], parts[i], preset.song, settings);
        if (own.steps_per_beat && stored.stated.steps_per_beat && own.steps_per_beat != stored.stated.steps_per_beat) {
            messages.notices.push_back(
                fmt::format("{}: the preset's steps_per_beat of {} replaces its own of {}, which changes its speed",
                            inputs[i].path.string(), *own.steps_per_beat, *stored.stated.steps_per_beat));
        }
        apply_settings(own, stored.score);
        if (options.melody) keep_the_tune(inputs[i], stored.score, messages);
        suit_saved_bars(inputs[i], stored.score, preset, options.remap, messages);
        const auto plays = std::span(playing).subspan(song.score.bars.size(), stored.score.bars.size());
        collect_warnings(inputs[i], stored, plays, messages, song);
        if (options.keeps_own_tempo && stored.score.tempo != song.score.tempo && std::ranges::count(plays, 1) > 0) {
            messages.warnings.push_back(
                fmt::format("{}: its tempo is {:g}, but it plays at the song's {:g}; --tempo chooses one",
                            inputs[i].path.string(), stored.score.tempo, song.score.tempo));
        }
        naming_file(inputs[i].path, [&] { append_part(song.score, std::move(stored.score)); });
    }
    return song;
}

}  // namespace notebar
