#include "jobs/batch/piece_maker.h"

#include <algorithm>

#include "jobs/batch/cards.h"
#include "jobs/batch/record.h"
#include "score/limits.h"
#include "score/names.h"
#include "score/score_json.h"
#include "support/json.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

bool has_content(const fs::path& file) {
    std::error_code missing;
    return fs::file_size(file, missing) > 0 && !missing;
}

std::string text_of(const fs::path& file) {
    return has_content(file) ? std::string(as_text(read_file(file, max_json_megabytes))) : "";
}

class PieceMaker {
public:
    PieceMaker(const Piece& piece, const BatchSettings& settings, SoundBank& bank)
        : piece_(piece),
          settings_(settings),
          bank_(bank),
          audio_(piece.stem.string() + "." + settings.audio_format),
          score_(piece.stem.string() + ".json") {}

    Outcome run(const std::string& settings_print) {
        try {
            if (!piece_.error.empty()) throw Failure(piece_.error);
            bring_up_to_date(settings_print);
            outcome_.audio = audio_;
            outcome_.score = score_;
        } catch (const std::exception& error) {
            outcome_.error = without_folder(error.what());
            if (const auto* known = dynamic_cast<const Error*>(&error)) {
                outcome_.error_kind = known->kind();
                if (known->place() != settings_.folder / piece_.name)
                    outcome_.error_place = without_folder(known->place());
            }
            if (outcome_.card.empty()) outcome_.pictures = write_failed_picture(piece_, settings_);
        }
        outcome_.name = piece_.name;
        return outcome_;
    }

private:
    void bring_up_to_date(const std::string& settings_print) {
        const SongSettings& asked = settings_.preset.song;
        const ScoreOrigin wanted{inputs_fingerprint(piece_),
                                 order_fingerprint(settings_.arrangement),
                                 settings_.arrangement.transpose,
                                 asked.tempo.value_or(0),
                                 std::string(asked.instrument ? instrument_name(*asked.instrument) : ""),
                                 pictures_fingerprint(piece_)};
        const fs::path file = settings_.output / score_;
        take_over_correction(wanted.inputs);
        const std::string old_score = text_of(file);
        Record record = load_record(piece_, settings_);
        const bool edited = !old_score.empty() && digest(old_score) != record.score;
        const bool same_inputs = record.origin.inputs == wanted.inputs ||
                                 (!wanted.pictures.empty() && record.origin.pictures == wanted.pictures);
        // A score whose bars were chosen, repeated or layered cannot be arranged in another way.
        const bool corrected = edited && looks_like_score(as_byte_view(old_score)) && same_inputs &&
                               (record.origin.order.empty() || record.origin.order == wanted.order);
        const std::string fingerprint = settings_print + wanted.inputs + (corrected ? digest(old_score) : "");
        const bool current = !settings_.force && record.fingerprint == fingerprint;
        if (current && !old_score.empty() && has_its_files(record.outcome)) {
            outcome_ = record.outcome;
            outcome_.up_to_date = true;
            return fail_if_strict();
        }
        // A run that is killed before its last result must not pass for a finished one.
        if (corrected) {
            std::tie(record.origin.inputs, record.origin.pictures) = std::pair(wanted.inputs, wanted.pictures);
            save_record(piece_, settings_, {.score = record.score, .origin = record.origin});
            play_correction(file, record.origin);
        } else {
            if (!current) erase_record(piece_, settings_);
            const std::string score =
                score_json(make_results(piece_.inputs, settings_.preset, settings_.arrangement, piece_.messages));
            if (!current || old_score.empty()) {
                if (edited && old_score != score) outcome_.set_aside = keep_old_copy(file, old_score);
                write_file(file, score);
            }
            record = {.score = digest(score), .origin = wanted};
        }
        save_record(piece_, settings_, {fingerprint, record.score, record.origin, outcome_});
    }

    // A piece's results change their name when a photo with the same stem comes or goes.
    void take_over_correction(const std::string& inputs) const {
        const Piece before{.stem =
                               piece_.stem == piece_.name ? fs::path(piece_.name).replace_extension() : piece_.name};
        const fs::path file = settings_.output / (before.stem.string() + ".json");
        if (before.stem == piece_.stem || !has_content(file)) return;
        const Record record = load_record(before, settings_);
        if (record.origin.inputs != inputs || digest(text_of(file)) == record.score) return;
        const fs::path own = settings_.output / score_;
        if (const std::string text = text_of(own);
            !text.empty() && digest(text) != load_record(piece_, settings_).score)
            keep_old_copy(own, text);
        save_record(piece_, settings_, {.score = record.score, .origin = record.origin});
        fs::rename(file, own);
        erase_record(before, settings_);
    }

    bool has_its_files(const Outcome& earlier) const {
        const auto is_there = [&](const fs::path& file) { return has_content(settings_.output / file); };
        return (!settings_.with_audio || is_there(audio_)) &&
               (!settings_.with_overlays || std::ranges::all_of(earlier.overlays, is_there)) &&
               std::ranges::all_of(earlier.pictures, is_there);
    }

    // The file itself stays as its author left it.
    void play_correction(const fs::path& file, const ScoreOrigin& origin) {
        const Input score{
            .path = file, .kind = InputKind::score, .photos = photos_of(piece_), .transposed = origin.transpose};
        // What only a flag put there goes with the flag.
        const SongSettings stated = naming_file(file, [&] { return parse_score(score.read()).stated; });
        SongSettings usual;
        if (stated.tempo == origin.tempo) usual.tempo = Score{}.tempo;
        if (stated.instrument && instrument_name(*stated.instrument) == origin.instrument)
            usual.instrument = Instrument{};
        Preset preset = settings_.preset;
        preset.song = overriding(preset.song, usual);
        make_results(
            {&score, 1}, preset,
            origin.order.empty() ? settings_.arrangement : Arrangement{.transpose = settings_.arrangement.transpose},
            {.notices = {file.string() +
                         " was corrected, and plays in its place; delete it to have the photo read again"}});
    }

    // Writes all but the score, which it returns.
    Score make_results(std::span<const Input> inputs, const Preset& preset, const Arrangement& arrangement,
                       Messages messages) {
        const Song song = read_song(
            inputs, preset, {.keep_pixels = true, .remap = settings_.remap, .bars = arrangement.bars}, messages);
        for (const PhotoBars& photo : song.photos) outcome_.timings.push_back(photo.times.text());
        for (const std::string& notice : messages.notices) outcome_.notices.push_back(without_folder(notice));
        Score score = arrange(song.score, arrangement);
        std::ranges::move(unheard_ends(score, arrangement.layers), std::back_inserter(outcome_.notices));
        outcome_.notes = total_notes(score);
        outcome_.seconds = song_seconds(score);
        outcome_.corrected = std::ranges::count(inputs, InputKind::score, &Input::kind) > 0;
        write_cards(piece_, settings_, song, inputs, arrangement, outcome_);
        const auto review = [&](const std::vector<std::string>& warnings) {
            for (const std::string& warning : warnings) {
                outcome_.warnings.push_back(without_folder(warning));
                if (!song.doubt_warnings.contains(warning)) outcome_.other_warnings.push_back(outcome_.warnings.back());
            }
            fail_if_strict();
        };
        review(messages.warnings);

        make_folder((settings_.output / audio_).parent_path());
        for (const Input& input : piece_.inputs) refuse_to_replace_input(settings_.output / score_, {&input.path, 1});
        for (const fs::path& result : {audio_, score_})
            refuse_to_replace_input(settings_.output / result, settings_.settings_files);
        if (settings_.with_audio) write_audio(score, bank_, settings_.output / audio_, review);
        if (std::error_code missing; !settings_.with_audio) fs::remove(settings_.output / audio_, missing);
        return score;
    }

    void fail_if_strict() const {
        if (settings_.strict && !outcome_.warnings.empty())
            throw Failure(FailureKind::strict, "it has warnings, which --strict makes a failure");
    }

    // A message is shown under its piece's name, so it need not start with it, nor with either folder's.
    std::string without_folder(std::string message) const {
        const fs::path piece = settings_.folder / piece_.name;
        for (const std::string& start : {piece.string() + (piece_.is_folder ? "/" : ": "),
                                         (settings_.output / "").string(), (piece.parent_path() / "").string()}) {
            if (!message.starts_with(start)) continue;
            message.erase(0, start.size());
            break;
        }
        return as_the_user_knows_it(std::move(message), settings_);
    }

    const Piece& piece_;
    const BatchSettings& settings_;
    SoundBank& bank_;
    fs::path audio_;
    fs::path score_;
    Outcome outcome_;
};

}  // namespace

Outcome make_piece(const Piece& piece, const BatchSettings& settings, const std::string& settings_print,
                   SoundBank& bank) {
    return PieceMaker(piece, settings, bank).run(settings_print);
}

}  // namespace notebar
