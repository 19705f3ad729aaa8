#include "jobs/batch/batch.h"

#include <algorithm>
#include <mutex>

#include "jobs/batch/page.h"
#include "jobs/batch/piece_maker.h"
#include "jobs/batch/record.h"
#include "jobs/batch/renames.h"
#include "jobs/batch/report.h"
#include "support/output_file.h"
#include "support/parallel.h"

namespace notebar {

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
    follow_renames(pieces, settings);

    const std::string settings_print = settings_fingerprint(settings);
    std::vector<Outcome> outcomes(pieces.size());
    std::mutex telling;
    parallel_for(pieces.size(), settings.threads, [&](size_t i) {
        outcomes[i] = make_piece(pieces[i], settings, settings_print, bank);
        const std::scoped_lock lock(telling);
        on_done(outcomes[i]);
    });
    for (const Outcome& outcome : outcomes) {
        if (!outcome.set_aside.empty())
            messages.notices.push_back(outcome.set_aside.string() +
                                       ": a score that was edited is kept here, since it no longer fits its piece");
    }
    if (!bank.advice().empty()) messages.notices.push_back(bank.advice());

    write_file(settings.output / (std::string(report_stem) + ".json"), report_json(outcomes));
    write_file(settings.output / page_name, page_html(page_data(settings.folder, outcomes), outcomes));
    return outcomes;
}

}  // namespace notebar
