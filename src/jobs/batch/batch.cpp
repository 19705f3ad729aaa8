#include "jobs/batch/batch.h"

#include <algorithm>
#include <mutex>

#include "jobs/batch/record.h"
#include "jobs/batch/report.h"
#include "jobs/song/overlays.h"
#include "jobs/song/song.h"
#include "score/limits.h"
#include "score/score_json.h"
#include "support/json.h"
#include "support/output_file.h"
#include "support/parallel.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

// Makes one piece's results.
class Job {
public:
    Job(const Piece& piece, const BatchSettings& settings, SoundBank& bank)
        : piece_(piece),
          settings_(settings),
          bank_(bank),
          audio_(piece.stem.string() + "." + settings.audio_format),
          score_(piece.stem.string() + ".json") {
        const fs::path stem = (settings.overlays.empty() ? settings.output : settings.overlays) / piece.stem;
        overlays_ = piece.is_folder ? overlays_in(stem, piece.inputs)
                                    : std::vector<fs::path>{stem.string() + std::string(overlay_ending)};
    }

    Outcome run(const std::string& settings_print) {
        try {
            if (!piece_.error.empty()) throw Failure(piece_.error);
            const Record record(piece_, settings_, settings_print + inputs_fingerprint(piece_));
            const std::optional<Outcome> earlier = settings_.force ? std::nullopt : record.load();
            if (earlier && has_content(settings_.output / audio_) && has_content(settings_.output / score_) &&
                std::ranges::all_of(overlays_, has_content)) {
                outcome_ = *earlier;
                outcome_.up_to_date = true;
                list_overlays();
                fail_if_strict();
            } else {
                const fs::path file = settings_.output / score_;
                const std::string old_score =
                    has_content(file) ? std::string(as_text(read_file(file, max_json_megabytes))) : "";
                const bool corrected = !old_score.empty() && !record.wrote(old_score);
                if (!earlier) record.erase();
                const std::string score = make_results();
                // A score that is still current is kept, since someone may have corrected it.
                if (!earlier || old_score.empty()) {
                    if (corrected && old_score != score) set_aside(file, old_score);
                    write_file(file, score);
                }
                record.save(outcome_, score);
            }
            outcome_.audio = audio_;
            outcome_.score = score_;
        } catch (const std::exception& error) {
            outcome_.error = without_folder(error.what());
        }
        outcome_.name = piece_.name;
        return outcome_;
    }

private:
    static bool has_content(const fs::path& file) {
        std::error_code missing;
        return fs::file_size(file, missing) > 0 && !missing;
    }

    void set_aside(const fs::path& file, std::string_view score) {
        fs::path copy = file.string() + ".old";
        for (int n = 2; fs::exists(copy); ++n) copy = file.string() + ".old" + std::to_string(n);
        write_file(copy, score);
        outcome_.set_aside = copy;
    }

    // Writes all but the score, which it returns.
    std::string make_results() {
        Messages messages = piece_.messages;
        Song song = read_song(piece_.inputs, settings_.preset, {.keep_pixels = true}, messages);
        for (const PhotoBars& photo : song.photos) outcome_.timings.push_back(photo.times.text());
        const Score score = arrange(std::move(song.score), settings_.arrangement);
        outcome_.notes = total_notes(score);
        outcome_.seconds = song_seconds(score);
        write_overlays(song, piece_.inputs, settings_.preset, overlays_, 1);
        list_overlays();
        const auto review = [&](const std::vector<std::string>& warnings) {
            for (const std::string& warning : warnings) outcome_.warnings.push_back(without_folder(warning));
            fail_if_strict();
        };
        review(messages.warnings);

        make_folder((settings_.output / audio_).parent_path());
        for (const Input& input : piece_.inputs) refuse_to_replace_input(settings_.output / score_, {&input.path, 1});
        for (const fs::path& result : {audio_, score_})
            refuse_to_replace_input(settings_.output / result, settings_.settings_files);
        write_audio(score, bank_, settings_.output / audio_, review);
        return score_json(score);
    }

    void list_overlays() {
        for (const fs::path& overlay : overlays_) {
            outcome_.overlays.push_back(settings_.overlays.empty() ? overlay.lexically_relative(settings_.output)
                                                                   : fs::relative(overlay, settings_.output));
        }
    }

    void fail_if_strict() const {
        if (settings_.strict && !outcome_.warnings.empty())
            throw Failure("it has warnings, which --strict makes a failure");
    }

    // A message is shown under its piece's name, so it need not start with it.
    std::string without_folder(std::string message) const {
        const std::string start = (settings_.folder / piece_.name).string() + (piece_.is_folder ? "/" : ": ");
        if (message.starts_with(start)) message.erase(0, start.size());
        return as_the_user_knows_it(std::move(message), settings_);
    }

    const Piece& piece_;
    const BatchSettings& settings_;
    SoundBank& bank_;
    fs::path audio_;
    fs::path score_;
    std::vector<fs::path> overlays_;
    Outcome outcome_;
};

}  // namespace

Tally tally(std::span<const Outcome> outcomes) {
    const auto count = [&](Status status) {
        return static_cast<int>(std::ranges::count(outcomes, status, &Outcome::status));
    };
    return {count(Status::failed), count(Status::doubtful), count(Status::ok),
            static_cast<int>(std::ranges::count(outcomes, true, &Outcome::up_to_date))};
}

std::vector<Outcome> run_batch(std::span<const Piece> pieces, const BatchSettings& settings, Messages& messages,
                               const std::function<void(const Outcome&)>& on_done) {
    SoundBank bank(settings.sound, settings.preset.audio);
    // A sound of the user's own that cannot be opened would fail every piece, so it is waited for first.
    if (!settings.sound.samples.empty() || !settings.sound.soundfont.empty()) bank.advice();
    make_folder(settings.output);
    make_folder(settings.output / records_folder);

    const std::string settings_print = settings_fingerprint(settings);
    std::vector<Outcome> outcomes(pieces.size());
    std::mutex telling;
    parallel_for(pieces.size(), settings.threads, [&](size_t i) {
        outcomes[i] = Job(pieces[i], settings, bank).run(settings_print);
        const std::scoped_lock lock(telling);
        on_done(outcomes[i]);
    });
    for (const Outcome& outcome : outcomes) {
        if (!outcome.set_aside.empty())
            messages.notices.push_back(outcome.set_aside.string() +
                                       ": a score that was edited is kept here, since its piece was made again");
    }
    if (!bank.advice().empty()) messages.notices.push_back(bank.advice());

    std::error_code error;
    const std::string title = fs::canonical(settings.folder, error).filename();
    write_file(settings.output / (std::string(report_stem) + ".json"), report_json(outcomes));
    write_file(settings.output / page_name, report_page(title, outcomes));
    return outcomes;
}

}  // namespace notebar
