#include "cli/old_files.h"

#include <fmt/format.h>

#include "jobs/song/inputs.h"
#include "jobs/song/own_pictures.h"
#include "score/score_json.h"
#include "support/json.h"
#include "support/output_file.h"

namespace notebar {

void keep_other_score(const std::filesystem::path& file, std::string_view replacement, const Console& console) {
    std::error_code missing;
    if (file == "-" || !std::filesystem::is_regular_file(file, missing)) return;
    const Bytes old = naming_file(file, [&] { return read_file(file, max_json_megabytes); });
    if (as_text(old) == replacement || !looks_like_score(old)) return;
    console.notice(fmt::format("{}: the score that was here differs, and is kept as {}", file.string(),
                               keep_old_copy(file, as_text(old)).filename().string()));
}

void keep_other_picture(const std::filesystem::path& file, const Console& console) {
    std::error_code missing;
    if (!std::filesystem::is_regular_file(file, missing)) return;
    const Bytes start = naming_file(file, [&] { return read_file_start(file, input_signature_size); });
    if (sniff_input(start) != InputKind::photo || own_picture(start)) return;
    const Bytes old = naming_file(file, [&] { return Input{file}.read(); });
    console.notice(fmt::format("{}: the picture that was here is kept as {}", file.string(),
                               keep_old_copy(file, as_text(old)).filename().string()));
}

}  // namespace notebar
