#include "cli/page_flags.h"

#include <fmt/format.h>

#include "cli/old_files.h"
#include "jobs/song/folder.h"
#include "support/output_file.h"

namespace notebar {

void PageFlags::add(CLI::App& command, const std::string& formats) {
    add_path(command, "-o,--output", PathKind::file, formats + "; several pictures are NAME-1, NAME-2, ...", output)
        ->required();
    add_choice(command, "--paper", paper_names, "The size of the paper; the default is a4",
               [this](size_t index) { paper = static_cast<Paper>(index); });
    add_text(command, "--title", "TEXT", "The heading; the default is the name of a single input",
             [this](const std::string& text) { title = text; });
}

std::string PageFlags::title_for(const SongFlags& song) const {
    if (title || song.inputs.size() != 1 || song.inputs.front() == "-") return title.value_or("");
    const std::filesystem::path input = std::filesystem::absolute(song.inputs.front()).lexically_normal();
    return (input.has_filename() ? input.stem() : input.parent_path().filename()).string();
}

void PageFlags::write(Pages pages, OwnPicture kind, const SongFlags& song) const {
    if (page_format_for(output) == PageFormat::png) {
        for (std::string& page : pages) page = as_text(marked_as(kind, {page.begin(), page.end()}));
    }
    std::vector<std::filesystem::path> kept = song.settings_files();
    Messages told_already;
    std::vector<std::filesystem::path> folders;
    for (const std::filesystem::path& input : song.inputs) {
        std::error_code missing;
        (std::filesystem::is_directory(input, missing) ? folders : kept).push_back(input);
    }
    std::ranges::move(list_inputs(folders, SortOrder::name, told_already).files, std::back_inserter(kept));
    const auto paths = page_paths(output, pages.size());
    for (const std::filesystem::path& path : paths) refuse_to_replace_input(path, kept);
    for (const std::filesystem::path& path : paths) keep_other_picture(path, song.console);
    write_pages(output, pages);

    song.console.notice(paths.size() == 1 ? fmt::format("{}: written", output.string())
                                          : fmt::format("{} to {}: {} pages", paths.front().string(),
                                                        paths.back().string(), paths.size()));
    if (const auto stale = stale_pages(output, pages.size()); !stale.empty()) {
        song.console.notice(fmt::format("{0} {1} from an earlier run, and {1} no part of this one", some_names(stale),
                                        stale.size() == 1 ? "is" : "are"));
    }
}

}  // namespace notebar
