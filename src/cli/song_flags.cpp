#include "cli/song_flags.h"

#include <fmt/format.h>

#include "jobs/song/overlays.h"
#include "jobs/song/saved_scores.h"
#include "jobs/song/song.h"
#include "score/limits.h"
#include "score/names.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

std::pair<int, int> parse_grid_size(const std::string& text) {
    std::string plain = lowercase(text);
    constexpr std::string_view times = "×";
    if (const size_t at = plain.find(times); at != std::string::npos) plain.replace(at, times.size(), "x");
    const auto sides = split(plain, 'x');
    const int steps = parse_integer(sides.front()).value_or(0);
    const int rows = parse_integer(sides.back()).value_or(0);
    if (sides.size() != 2 || std::min(steps, rows) < 1 || std::max(steps, rows) > max_grid_side) {
        throw UsageError(fmt::format("--grid is {}; expected steps x rows, each from 1 to {}, as in 8x7",
                                     in_quotes(text), max_grid_side));
    }
    return {steps, rows};
}

Corners parse_corners(const std::string& text) {
    const auto numbers = split(text, ',');
    const auto number = [&](size_t index) {
        const auto value = numbers.size() == 8 ? parse_number(numbers[index]) : std::nullopt;
        if (value && std::abs(*value) <= max_photo_coordinate) return *value;
        throw UsageError(
            fmt::format("--corners is {}; expected eight numbers of pixels, X,Y,X,Y,X,Y,X,Y", in_quotes(text)));
    };
    Corners corners;
    for (size_t i = 0; i < corners.size(); ++i) corners[i] = {number(2 * i), number(2 * i + 1)};
    if (!go_clockwise(corners)) {
        throw UsageError("--corners do not go round a grid; give top left, top right, bottom right, bottom left");
    }
    return corners;
}

void note_own_instruments(const Score& score, const Console& console) {
    long long count = 0;
    for (const Bar& bar : score.bars) {
        count += std::ranges::count_if(
            bar.notes, [&](const Note& n) { return n.instrument.value_or(score.instrument) != score.instrument; });
    }
    if (count > 0)
        console.notice(
            fmt::format("--instrument leaves alone {} with an instrument of their own", counted(count, "note")));
}

}  // namespace

CLI::Option* SongFlags::add_inputs(CLI::App& command) {
    add_text(command, "--track", "LIST", "Only these tracks of a MIDI file, by number or name: 1,3 or Alto",
             [this](const std::string& text) {
                 for (const std::string_view word : split(text, ',')) tracks_.emplace_back(trimmed(word));
             })
        ->group("Song");
    command.add_flag("--melody", melody_, "Only the tune: the top line of the leading part")->group("Song");
    command.add_flag("--keep-going", keep_going_, "Leave out inputs that cannot be read, with a warning each");
    const auto take = [this](const std::vector<std::string>& paths) { inputs.assign(paths.begin(), paths.end()); };
    return command
        .add_option_function<std::vector<std::string>>(
            "INPUT", take, "Photos, folders of photos, scores and MIDI files, in the song's order")
        ->type_name("FILE")
        ->required();
}

void SongFlags::add_board_flags(CLI::App& command) {
    static constexpr std::array<std::string_view, 4> turns{"0", "90", "180", "270"};
    for (CLI::Option* option :
         {add_text(command, "--preset", "PRESET", "A name from `notebar presets`, or a file; flags beat it",
                   [this](const std::string& name) { preset_name_ = name; }),
          add_text(command, "--grid", "STEPSxROWS", "The grid's size, as in 8x7; otherwise it is counted",
                   [this](const std::string& text) { size_ = parse_grid_size(text); }),
          add_choice(command, "--layout", layout_names,
                     "Magnets lie in cells, on crossings or on a staff; otherwise it is told",
                     [this](size_t index) { layout_ = static_cast<Layout>(index); }),
          add_text(command, "--corners", "X,Y,X,Y,X,Y,X,Y", "The grid's corners in pixels, clockwise from the top left",
                   [this](const std::string& text) { corners_ = parse_corners(text); }),
          add_text(command, "--rotate", "0|90|180|270", "Turn the photo clockwise first, whatever its writing shows",
                   [this](const std::string& text) {
                       const auto turn = std::ranges::find(turns, text);
                       if (turn == turns.end())
                           throw UsageError(fmt::format("--rotate is {}; expected 0, 90, 180 or 270", in_quotes(text)));
                       rotate_ = parse_integer(text);
                   }),
          command.add_flag("--mirror", mirror_, "Mirror the photo from left to right, before --rotate"),
          add_text(command, "--notes", "NAMES",
                   R"(The rows from the bottom, as in "C D E G A"; otherwise their labels)",
                   [this](const std::string& text) { notes_ = parse_notes_flag(text); }),
          add_choice(command, "--marks", marks_names,
                     "With any, a pen's crosses, ticks, rings, dots, faces and colouring are notes too",
                     [this](size_t index) { marks_ = static_cast<Marks>(index); }),
          add_choice(command, "--names", name_styles, "How notes are spelled on boards, overlays and in text",
                     [this](size_t index) { names_ = static_cast<NameStyle>(index); })}) {
        option->group("Board");
    }
}

void SongFlags::add_reading_flags(CLI::App& command) {
    static constexpr std::array<std::string_view, 2> orders{"name", "time"};
    constexpr int most_threads = 1024;
    add_path(command, "--overlay", PathKind::file, "Draw what was read on the photo: .jpg, .png, or a folder", overlay)
        ->type_name("PATH")
        ->group("Board");
    add_integer(command, "--bar-steps", "N", "Cut a long grid into bars of N steps", 1, max_grid_side,
                [this](int steps) { bar_steps_ = steps; })
        ->group("Board");
    command.add_flag("--remap", remap, "Play the rows of saved bars in the pitches of --preset or --notes")
        ->group("Board");
    add_choice(command, "--sort", orders, "Order a folder's photos by name (the default) or capture time",
               [this](size_t index) { order = static_cast<SortOrder>(index); })
        ->group("Song");
    command.add_flag("--strict", console.strict, "Fail on a warning");
    add_integer(command, "-j,--jobs", "N", "Read N photos at once; the default is all cores", 1, most_threads,
                [this](int count) { threads = count; });
}

void SongFlags::add_tempo_flags(CLI::App& command) {
    add_number(command, "--tempo", "BPM", "Beats a minute; the default is 120", min_tempo, max_tempo,
               [this](double tempo) { song_.tempo = tempo; })
        ->group("Song");
    add_integer(command, "--transpose", "N", "Move by N semitones, up or down", -highest_pitch.midi, highest_pitch.midi,
                [this](int semitones) { arrangement.transpose = semitones; })
        ->group("Song");
    add_text(command, "--instrument", "INSTRUMENT", "A General MIDI name: piano, flute, music-box, drums, ...",
             [this](const std::string& name) {
                 song_.instrument = parse_instrument(name);
                 if (!song_.instrument) throw UsageError("--instrument " + unknown_instrument_message(name));
             })
        ->group("Song");
    const auto take = [this](const std::vector<std::string>& paths) { layers_.assign(paths.begin(), paths.end()); };
    command
        .add_option_function<std::vector<std::string>>(
            "--with", take, "A photo, folder, score or MIDI file that plays along, looped; may be repeated")
        ->type_name("FILE")
        ->allow_extra_args(false)
        ->group("Song");
}

void SongFlags::add_order_flags(CLI::App& command) {
    add_text(command, "--bars", "LIST", "Which bars, in what order, counting from 1: 1,2,2,4-6",
             [this](const std::string& text) { arrangement.bars = parse_bar_ranges(text); })
        ->group("Song");
    add_integer(command, "--repeat", "N", "Play the whole song N times", 1, max_song_entries, [this](int times) {
        arrangement.repeat = times;
    })->group("Song");
}

void SongFlags::add_sound_flags(CLI::App& command) {
    CLI::Option* soundfont =
        add_path(command, "--soundfont", PathKind::file, "A General MIDI SoundFont to play", sound.soundfont)
            ->group("Sound");
    add_path(command, "--samples", PathKind::folder, "Your own recordings to play: C4.wav, F#4.flac, ...",
             sound.samples)
        ->group("Sound")
        ->excludes(soundfont);
    add_number(command, "--gain", "DB", "Louder or softer, in decibels", -max_gain_db, max_gain_db,
               [this](double gain) { gain_db_ = gain; })
        ->group("Sound");
}

void SongFlags::add_score_flags(CLI::App& command) {
    add_board_flags(command);
    add_tempo_flags(command);
    add_order_flags(command);
    add_reading_flags(command);
}

Preset SongFlags::preset() const {
    Preset preset = preset_name_ ? load_preset(*preset_name_) : Preset{};
    if (size_) std::tie(preset.grid.steps, preset.grid.rows) = *size_;
    if (corners_) preset.grid.corners = corners_;
    if (layout_) preset.grid.layout = layout_;
    preset.grid.rotate = rotate_.value_or(preset.grid.rotate);
    preset.grid.mirror = mirror_ || preset.grid.mirror;
    preset.grid.as_taken = rotate_.has_value();
    preset.grid.marks = marks_.value_or(preset.grid.marks);
    if (bar_steps_) preset.grid.bar_steps = bar_steps_;
    if (notes_) {
        preset.notes.pitches = notes_->pitches;
        if (notes_->drums) preset.song.instrument = Instrument{.drums = true};
        preset.notes.source = PitchSource::flag;
        preset.notes.follow_labels = false;
    }
    if (remap && !preset_name_ && !notes_) throw UsageError("--remap needs pitches to play; add --preset or --notes");
    preset.names = names_.value_or(preset.names);
    preset.song = overriding(song_, preset.song);
    preset.audio.gain_db = gain_db_.value_or(preset.audio.gain_db);
    return preset;
}

std::vector<fs::path> SongFlags::settings_files() const {
    std::vector<fs::path> files{preset_name_.value_or(""), sound.soundfont};
    std::error_code missing;
    for (const fs::path& file : fs::directory_iterator(sound.samples, missing)) {
        if (parse_pitch(file.stem().native()) || parse_drum(file.stem().native())) files.push_back(file);
    }
    return files;
}

ReadLayers SongFlags::layers(const Preset& preset, const fs::path& output, Messages& messages) const {
    ReadLayers read = read_layers(layers_, preset, order, threads, messages);
    refuse_to_replace_input(output, read.files);
    return read;
}

BatchSettings SongFlags::batch_settings(BatchSettings own) const {
    own.overlays = overlay;
    own.strict = console.strict;
    own.remap = remap;
    own.threads = threads;
    own.order = order;
    own.preset = preset();
    own.arrangement = arrangement;
    own.sound = sound;
    Messages messages;
    ReadLayers read = layers(own.preset, {}, messages);
    console.tell(messages);
    own.arrangement.layers = std::move(read.layers);
    own.settings_files = settings_files();
    std::ranges::move(read.files, std::back_inserter(own.settings_files));
    return own;
}

Score SongFlags::read_score(const Preset& preset, const fs::path& output) const {
    Messages messages;
    InputList list = list_inputs(inputs, order, messages);
    ReadLayers along = layers(preset, output, messages);
    std::ranges::move(settings_files(), std::back_inserter(list.files));
    std::ranges::move(along.files, std::back_inserter(list.files));
    refuse_to_replace_input(output, list.files);
    refuse_to_replace_input(overlay, list.files);
    auto overlays = overlay.empty() ? std::vector<fs::path>{} : overlays_for_flag(overlay, list.inputs);
    for (const fs::path& path : overlays) {
        refuse_to_replace_input(path, list.files);
        if (path.lexically_normal() == output.lexically_normal())
            throw UsageError("--overlay and -o name the same file; change one");
    }

    note_scores_passed_over(list.inputs, output, messages);
    Song song =
        read_song(list.inputs, preset,
                  {threads, !overlays.empty(), remap, arrangement.bars, tracks_, melody_, keep_going_}, messages);
    for (size_t earlier = 0; earlier < song.left_out.size(); ++earlier) {
        const auto gone = list.inputs.begin() + static_cast<std::ptrdiff_t>(song.left_out[earlier] - earlier);
        if (!overlays.empty() && gone->kind == InputKind::photo)
            overlays.erase(overlays.begin() +
                           std::ranges::count(list.inputs.begin(), gone, InputKind::photo, &Input::kind));
        list.inputs.erase(gone);
    }
    for (const PhotoBars& photo : song.photos) console.timing(photo.bars.front().source + ": " + photo.times.text());
    Arrangement layered = arrangement;
    layered.layers = std::move(along.layers);
    const auto arranged = [&] { return arrange(std::move(song.score), layered); };
    Score score = inputs.size() == 1 ? naming_file(inputs.front(), arranged) : arranged();
    // Also under --strict, since the overlay shows what the warning is about.
    write_overlays(song, list.inputs, preset, overlays, threads);
    std::ranges::move(unheard_ends(score, layered.layers), std::back_inserter(messages.notices));
    if (song_.instrument && layers_.empty()) note_own_instruments(score, console);
    console.tell(messages);
    return score;
}

}  // namespace notebar
