#include "sound/listen/listen.h"

#include <fmt/format.h>

#include "cli/commands.h"
#include "cli/flags.h"
#include "cli/old_files.h"
#include "score/doubt_words.h"
#include "score/limits.h"
#include "score/names.h"
#include "score/score_json.h"
#include "support/json.h"
#include "support/output_file.h"
#include "support/stage_times.h"
#include "support/text.h"

namespace notebar {
namespace {

// In hertz: an octave around concert pitch holds every tuning in use.
constexpr double lowest_a4 = 300;
constexpr double highest_a4 = 600;

struct ListenCall {
    Console console;
    std::filesystem::path audio;
    std::filesystem::path output;
    std::optional<double> hertz;
    TranscriptionSettings settings;
    bool has_tempo = false;
    bool as_json = false;
};

std::string frequency_text(double hertz, const ListenCall& call) {
    const std::optional<NamedFrequency> name = name_frequency(hertz, call.settings.a4);
    if (!name)
        throw UsageError(fmt::format("{:g} Hz has no name; pitches run from C-1 (8 Hz) to G9 (12544 Hz)", hertz));
    return call.as_json ? fmt::format(R"("hertz": {:.2f}, "pitch": "{}", "cents": {})", hertz, pitch_name(name->pitch),
                                      name->cents)
                        : fmt::format("{:7.1f} Hz  {:<3}  {:+3} cents", hertz, pitch_name(name->pitch), name->cents);
}

std::string notes_report(const std::vector<HeardNote>& notes, const ListenCall& call) {
    std::vector<std::string> objects;
    std::string text;
    for (const HeardNote& note : notes) {
        const std::string frequency = frequency_text(note.hertz, call);
        objects.push_back(
            fmt::format(R"({{"start": {:.2f}, "duration": {:.2f}, {}}})", note.start, note.duration, frequency));
        text += fmt::format("{:7.2f} s {:6.2f} s  {}\n", note.start, note.duration, frequency);
    }
    return call.as_json ? json_block("{}", std::vector{R"("notes": )" + json_block("[]", objects, 1)}, 0) + "\n" : text;
}

void write_transcription(const std::vector<HeardNote>& notes, const ListenCall& call) {
    if (notes.empty())
        throw Failure(call.audio.string() + ": no notes were heard, so there is no score; record nearer or louder");
    TranscriptionSettings settings = call.settings;
    const std::optional<SteadyBeat> beat = call.has_tempo ? std::nullopt : find_beat(notes);
    if (beat) settings.tempo = beat->tempo;
    if (!call.has_tempo) {
        call.console.notice(fmt::format("{}the score's tempo is {:g}; --tempo gives another",
                                        beat ? "" : "no steady beat was found, so ", settings.tempo));
    }
    Score score = naming_file(call.audio, [&] { return transcribe(beat ? beat->notes : notes, settings); });
    for (Bar& bar : score.bars) bar.source = valid_utf8(call.audio.filename().native());
    constexpr long least_told_cents = 15;
    const std::vector<double> tuning = singers_tuning(notes, call.settings.a4);
    if (const long cents =
            std::lround(100 * std::ranges::max(tuning, {}, [](double offset) { return std::abs(offset); }));
        std::abs(cents) >= least_told_cents) {
        call.console.notice(fmt::format("the score follows the recording's own tuning, which is up to {} cents {}",
                                        std::abs(cents), cents < 0 ? "flat" : "sharp"));
    }
    call.console.review(warnings_of(score.bars.front()));
    const std::string text = score_json(score);
    keep_other_score(call.output, text, call.console);
    write_file(call.output, text);
}

void run_listen(const ListenCall& call) {
    if (call.hertz) {
        const std::string text = frequency_text(*call.hertz, call);
        return print_result(call.as_json ? "{" + text + "}\n" : std::string(trimmed(text)) + "\n");
    }
    if (call.audio.empty()) throw UsageError("listen needs a recording or --hertz; see `notebar listen --help`");
    refuse_to_replace_input(call.output, {&call.audio, 1});
    if (call.output.has_extension() && lowercase_extension(call.output) != ".json") {
        throw UsageError(call.output.string() +
                         ": listen writes a score; use .json, then `notebar render` or `sheet` on it");
    }
    StageTimes times;
    bool broke_off = false;
    const auto notes =
        times.time("listen", [&] { return naming_file(call.audio, [&] { return listen(call.audio, &broke_off); }); });
    call.console.timing(times.text());
    if (broke_off)
        call.console.review(std::array{call.audio.string() +
                                       ": the recording breaks off, so notes may be missing; copy or export it again"});
    if (!call.output.empty()) write_transcription(notes, call);
    if (call.output != "-") print_result(notes_report(notes, call));
    if (notes.empty()) call.console.notice(call.audio.string() + ": no notes were heard");
}

}  // namespace

void add_listen_command(CLI::App& app) {
    static constexpr std::array<std::string_view, 2> formats{"text", "json"};
    const auto call = std::make_shared<ListenCall>();
    CLI::App& command = add_command(app, "listen", "Name the notes in a recording of a melody", R"(
        notebar listen humming.wav
        notebar listen humming.wav --tempo 90 -o song.json
        notebar listen --hertz 445)",
                                    call->console);
    CLI::Option* audio =
        add_path(command, "AUDIO", PathKind::file, "One note at a time: WAV, FLAC, Ogg, MP3, ...", call->audio);
    CLI::Option* output = add_path(command, "-o,--output", PathKind::file, "Also write a score (.json)", call->output);
    add_choice(command, "--format", formats, "A line a note (the default), or JSON",
               [call](size_t index) { call->as_json = formats[index] == "json"; });
    add_number(command, "--a4", "HZ", "The tuning; the default is 440", lowest_a4, highest_a4,
               [call](double a4) { call->settings.a4 = a4; });
    add_number(command, "--hertz", "HZ", "Name this frequency, in place of a recording", 1, 20000,
               [call](double value) { call->hertz = value; })
        ->excludes(audio, output);
    add_number(command, "--tempo", "BPM", "The score's beats a minute; otherwise they are found", min_tempo, max_tempo,
               [call](double tempo) { std::tie(call->settings.tempo, call->has_tempo) = std::pair(tempo, true); });
    add_integer(command, "--steps-per-beat", "N", "The score's steps in a beat; the default is 4", 1,
                max_steps_per_beat, [call](int steps) { call->settings.steps_per_beat = steps; });
    command.add_flag("--strict", call->console.strict, "Fail on a warning");
    command.callback([call] { run_listen(*call); });
}

}  // namespace notebar
