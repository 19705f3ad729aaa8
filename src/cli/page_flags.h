#pragma once

#include "cli/song_flags.h"
#include "jobs/song/own_pictures.h"
#include "paper/pages.h"

namespace notebar {

// The flags of the commands that print pages.
struct PageFlags {
    std::filesystem::path output;
    Paper paper = Paper::a4;
    std::optional<std::string> title;

    void add(CLI::App& command, const std::string& formats);  // -o --paper --title

    // --title, or else the name of the only input.
    std::string title_for(const SongFlags& song) const;

    // Writes the files, and says which they are.
    void write(Pages pages, OwnPicture kind, const SongFlags& song) const;
};

}  // namespace notebar
