#include "paper/sheet/engrave.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include <fmt/core.h>

#include "support/files.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {

namespace {

constexpr std::size_t largest_page_megabytes = 1024;

class ScratchFolder {
public:
    explicit ScratchFolder(std::filesystem::path parent) {
        const char* usual = std::getenv("TMPDIR");
        if (parent.empty()) parent = usual != nullptr && *usual != 0 ? usual : "/tmp";
        std::string name = parent / "notebar-XXXXXX";
        if (mkdtemp(name.data()) == nullptr) {
            throw Failure(fmt::format("cannot make {} for LilyPond: {}; set TMPDIR", name, system_message(errno)));
        }
        path_ = name;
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

std::vector<char*> null_ended(std::vector<std::string>& texts) {
    std::vector<char*> pointers(texts.size() + 1);
    std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
    return pointers;
}

// LilyPond sees only names of our own, relative to the folder; it hands them on to Ghostscript.
bool run_lilypond(std::vector<std::string> arguments, const std::filesystem::path& folder) {
    const std::vector<char*> argv = null_ended(arguments);
    // Its log is searched for English words.
    std::vector<std::string> settings{"LC_ALL=C.UTF-8"};
    for (char** setting = environ; *setting != nullptr; ++setting) {
        const std::string_view text = *setting;
        if (!text.starts_with("LC_") && !text.starts_with("LANG=") && !text.starts_with("LANGUAGE="))
            settings.emplace_back(text);
    }

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "log", O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    pid_t child = 0;
    const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), null_ended(settings).data());
    posix_spawn_file_actions_destroy(&actions);
    if (error == ENOENT) {
        throw Failure(
            "PDF, SVG and PNG need LilyPond, which is not on the PATH; install it (Debian: sudo apt install "
            "lilypond), or write .musicxml or .ly");
    }
    if (error != 0) throw Failure("cannot run lilypond: " + system_message(error));
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) return false;
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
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
