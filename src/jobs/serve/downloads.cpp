#include "jobs/serve/downloads.h"

#include <algorithm>

#include "jobs/serve/http.h"
#include "jobs/song/song.h"
#include "midi/midi.h"
#include "paper/sheet/engrave.h"
#include "paper/sheet/sheet.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {

Downloads::Downloads(std::filesystem::path folder, Results& results, SoundBank& bank)
    : folder_(std::move(folder)), results_(results), bank_(bank) {
    std::error_code missing;
    std::filesystem::remove_all(folder_, missing);
    make_folder(folder_);
}

// From the pieces' own scores, so that the song is what the cards play.
Score Downloads::song_score(std::span<const SongBar> song, const BatchSettings& settings) {
    if (song.empty()) throw Refusal(HttpStatus::conflict, "Add some bars to the song first.");
    const auto refuse = [](const SongBar& bar) {
        throw Refusal(HttpStatus::conflict,
                      "A bar of " + printable(bar.photo.native()) + " cannot be played. Take it out of the song.");
    };
    std::vector<Input> inputs;
    for (const SongBar& bar : song) {
        const Outcome outcome = results_.outcome(bar.photo);
        if (outcome.score.empty()) refuse(bar);
        inputs.push_back({settings.output / outcome.score, InputKind::score});
    }
    Messages on_the_cards;
    Song all = read_song(inputs, {.song = settings.preset.song}, {}, on_the_cards);
    Arrangement chosen{.layers = settings.arrangement.layers};
    for (std::size_t i = 0; i < song.size(); ++i) {
        const auto [first, last] = std::equal_range(all.bar_inputs.begin(), all.bar_inputs.end(), i);
        if (song[i].bar < 0 || song[i].bar >= last - first) refuse(song[i]);
        const int number = static_cast<int>(first - all.bar_inputs.begin()) + song[i].bar + 1;
        chosen.bars.push_back({number, number});
    }
    return arrange(std::move(all.score), chosen);
}

std::filesystem::path Downloads::song_file(std::span<const SongBar> song, const BatchSettings& settings,
                                           const std::string& ending) {
    constexpr std::size_t most_kept = 6;
    const std::scoped_lock lock(lock_);
    const Score score = song_score(song, settings);
    std::filesystem::path file = folder_ / (digest(score_json(score)) + ending);
    if (std::ranges::count(kept_, file) > 0) return file;
    if (ending == ".mid") {
        write_file(file, write_midi(score));
    } else if (ending == ".pdf" || ending == ".musicxml") {
        const Sheet sheet = notate(score, {std::filesystem::canonical(settings.folder).filename()});
        write_file(file, ending == ".pdf" ? engrave(to_lilypond(sheet), PageFormat::pdf, folder_).pages.at(0)
                                          : to_musicxml(sheet));
    } else {
        write_audio(score, bank_, file, [](const auto& /*on_the_cards*/) {});
    }
    kept_.push_back(file);
    if (std::error_code missing; kept_.size() > most_kept) {
        std::filesystem::remove(kept_.front(), missing);
        kept_.erase(kept_.begin());
    }
    return file;
}

}  // namespace notebar
