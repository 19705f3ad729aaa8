#include "jobs/song/stacks.h"

#include <algorithm>

#include "photo/load/stack.h"
#include "pipeline.h"
#include "support/file_memo.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

// Reading all of a long manual would hold up every run.
constexpr std::size_t pages_tried = 8;

bool shows_notes(const fs::path& page) try {
    return std::ranges::any_of(read_bars(Input{page}.read(), {}).bars, [](const Bar& bar) {
        return !bar.notes.empty() || std::ranges::count(bar.doubts, DoubtKind::pen_marks, &Doubt::kind) > 0;
    });
} catch (const Failure&) {
    return false;
}

}  // namespace

std::vector<Input> with_all_pages(std::vector<Input> inputs) {
    std::vector<Input> all;
    for (Input& input : inputs) {
        try {
            if (input.kind == InputKind::photo && !input.piped) {
                for (const fs::path& page : pages_of(input.path)) all.push_back({page});
                continue;
            }
        } catch (const Failure& error) {
            input.error = error;
        }
        all.push_back(std::move(input));
    }
    return all;
}

bool is_scan_of_boards(const fs::path& pdf) try {
    static FileMemo<bool> known;
    return known.of(pdf, pdf, [&] {
        if (is_own_pdf(pdf)) return false;
        std::vector<fs::path> pages = pages_of(pdf);
        pages.resize(std::min(pages.size(), pages_tried));
        return std::ranges::any_of(pages, shows_notes);
    });
} catch (const Failure&) {
    return true;
}

}  // namespace notebar
