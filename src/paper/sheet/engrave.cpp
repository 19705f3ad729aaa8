#include "paper/sheet/engrave.h"

#include <algorithm>

#include <fmt/format.h>

#include "support/files.h"
#include "support/output_file.h"
#include "support/system/folders.h"
#include "support/system/process.h"
#include "support/text.h"

namespace notebar {

namespace {

constexpr std::size_t largest_page_megabytes = 1024;

class ScratchFolder {
public:
    explicit ScratchFolder(const std::filesystem::path& parent) {
        std::error_code error;
        path_ = make_private_folder(parent, error);
        if (error) {
            throw Failure(fmt::format("cannot make {} for LilyPond: {}; set TMPDIR", path_.string(),
                                      system_message(error.value())));
        }
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

// LilyPond sees only names of our own, relative to the folder; it hands them on to Ghostscript.
bool run_lilypond(const std::vector<std::string>& arguments, const std::filesystem::path& folder) {
    const auto [not_started, succeeded] = run_command(arguments, folder, "log");
    if (not_started == std::errc::no_such_file_or_directory) {
        throw Failure(
            "PDF, SVG and PNG need LilyPond, which is not on the PATH; install it (Debian: sudo apt install "
            "lilypond), or write .musicxml or .ly");
    }
    if (not_started) throw Failure("cannot run lilypond: " + system_message(not_started.value()));
    return succeeded;
}

}  // namespace

Engraving engrave(const std::string& lilypond_source, PageFormat format, const std::filesystem::path& workplace) {
    const ScratchFolder folder(workplace);
    write_file(folder.path() / "sheet.ly", lilypond_source);
    const std::string_view extension = page_extension(format);
    const bool succeeded = run_lilypond(
        {"lilypond", "--loglevel=WARN", "-dno-point-and-click", fmt::format("-dresolution={}", png_dots_an_inch),
         fmt::format("--{}", extension.substr(1)), "sheet.ly"},
        folder.path());

    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
        if (entry.path().extension() == extension) names.push_back(entry.path().string());
    }
    const std::string log(as_text(read_file(folder.path() / "log", largest_page_megabytes)));
    if (!succeeded || names.empty()) {
        throw Failure(fmt::format("LilyPond failed with {}; write .ly and run lilypond on it to see why",
                                  in_quotes(split(trimmed(log), '\n').back())));
    }
    std::ranges::sort(names, natural_less);
    Engraving engraving;
    for (const std::string& name : names)
        engraving.pages.emplace_back(as_text(read_file(name, largest_page_megabytes)));
    // Its other warnings are about crowded notes, which the page shows.
    if (log.find("no glyph") != std::string::npos) {
        engraving.warnings.emplace_back(
            "no font has all the title's characters, so some are blank; install one (Debian: fonts-noto)");
    }
    return engraving;
}

}  // namespace notebar
