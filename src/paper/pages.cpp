#include "paper/pages.h"

#include <deque>

#include <fmt/format.h>

#include "support/files.h"
#include "support/output_file.h"

namespace notebar {

namespace {

// An unfinished file holds a descriptor, of which a process may have as few as 1024.
constexpr std::size_t most_unfinished_files = 512;

std::filesystem::path numbered(const std::filesystem::path& output, std::size_t number) {
    return output.parent_path() / fmt::format("{}-{}{}", output.stem().string(), number, output.extension().string());
}

}  // namespace

std::optional<PageFormat> page_format_for(const std::filesystem::path& path) {
    for (const PageFormat format : {PageFormat::pdf, PageFormat::svg, PageFormat::png}) {
        if (lowercase_extension(path) == page_extension(format)) return format;
    }
    return std::nullopt;
}

std::string_view page_extension(PageFormat format) {
    constexpr std::array<std::string_view, 3> extensions{".pdf", ".svg", ".png"};
    return extensions.at(static_cast<std::size_t>(format));
}

std::string_view paper_name(Paper paper) {
    return paper_names.at(static_cast<std::size_t>(paper));
}

std::vector<std::filesystem::path> page_paths(const std::filesystem::path& output, std::size_t count) {
    std::vector<std::filesystem::path> paths;
    for (std::size_t page = 1; page <= count; ++page) paths.push_back(count == 1 ? output : numbered(output, page));
    return paths;
}

std::vector<std::filesystem::path> stale_pages(const std::filesystem::path& output, std::size_t count) {
    std::error_code ignored;
    std::vector<std::filesystem::path> stale;
    if (count > 1 && std::filesystem::exists(output, ignored)) stale.push_back(output);
    if (page_format_for(output) == PageFormat::pdf) return stale;
    for (std::size_t page = count == 1 ? 1 : count + 1; std::filesystem::exists(numbered(output, page), ignored);
         ++page)
        stale.push_back(numbered(output, page));
    return stale;
}

void write_pages(const std::filesystem::path& output, const Pages& pages) {
    const std::vector<std::filesystem::path> paths = page_paths(output, pages.size());
    if (paths.size() > most_unfinished_files) {
        throw Failure(fmt::format("{}: {} pages are too many for a file each; write .pdf, or choose some with --bars",
                                  output.string(), paths.size()));
    }
    std::deque<OutputFile> files;
    for (std::size_t page = 0; page < pages.size(); ++page) files.emplace_back(paths[page]).write(pages[page]);
    for (OutputFile& file : files) file.commit();
}

}  // namespace notebar
