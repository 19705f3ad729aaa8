#include "jobs/serve/downloads.h"

#include <algorithm>

#include "midi/midi.h"
#include "paper/sheet/engrave.h"
#include "paper/sheet/sheet.h"
#include "pipeline.h"
#include "score/score_json.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {

Downloads::Downloads(std::filesystem::path folder, std::string title, SoundBank& bank)
    : folder_(std::move(folder)), title_(std::move(title)), bank_(bank) {
    std::error_code missing;
    std::filesystem::remove_all(folder_, missing);
    make_folder(folder_);
}

std::filesystem::path Downloads::file_of(const Score& score, const std::string& ending) {
    constexpr std::size_t most_kept = 6;
    const std::scoped_lock lock(lock_);
    std::filesystem::path file = folder_ / (digest(score_json(score)) + ending);
    if (std::ranges::count(kept_, file) > 0) return file;
    if (ending == ".mid") {
        write_file(file, write_midi(score));
    } else if (ending == ".pdf" || ending == ".musicxml") {
        const Sheet sheet = notate(score, {title_});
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
