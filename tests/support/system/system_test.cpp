// What every implementation of support/system/ must do. It runs on this system's and on the portable one.
#include <gmock/gmock.h>

#include <csignal>
#include <cstdlib>

#include "helpers/scratch.h"
#include "support/files.h"
#include "support/output_file.h"
#include "support/system/clock.h"
#include "support/system/files.h"
#include "support/system/folders.h"
#include "support/system/raw_terminal.h"
#include "support/system/signals.h"

namespace notebar::testing {
using namespace ::testing;

TEST(System, ATakenNameIsNeitherCreatedNorRenamedOver) {
    const Scratch dir;
    const auto taken = dir.write("taken", "old");
    const auto other = dir.write("other", "new");
    EXPECT_FALSE(create_file(taken, {}));
    EXPECT_FALSE(rename_unless_taken(other, taken));
    EXPECT_EQ(errno, EEXIST);
    EXPECT_EQ(contents(taken), "old");
    EXPECT_TRUE(rename_unless_taken(other, dir / "free"));
    EXPECT_EQ(contents(dir / "free"), "new");
    EXPECT_FALSE(rename_unless_taken(other, dir / "again"));
    EXPECT_EQ(errno, ENOENT);
    EXPECT_THAT(names_in(dir.path()), ElementsAre("free", "taken"));
}

TEST(System, ADashIsStandardInputAndOutput) {
    const Scratch dir;
    const auto copy_through = [&] {
        if (!std::freopen(dir.write("in", "tune").c_str(), "r", stdin)) std::_Exit(1);
        if (!std::freopen((dir / "out").c_str(), "w", stdout)) std::_Exit(1);
        write_file("-", read_file(path_or_standard_input("-"), 1));
        write_file("-", " again");
        std::_Exit(0);
    };
    EXPECT_EXIT(copy_through(), ExitedWithCode(0), "");
    EXPECT_EQ(contents(dir / "out"), "tune again");
    EXPECT_EQ(path_or_standard_input("song.json"), "song.json");
}

TEST(System, APrivateFolderIsNewAndItsOwnersAlone) {
    const Scratch dir;
    std::error_code error;
    const auto first = make_private_folder(dir.path(), error);
    EXPECT_FALSE(error);
    EXPECT_EQ(first.parent_path(), dir.path());
    EXPECT_EQ(std::filesystem::status(first).permissions(), std::filesystem::perms::owner_all);
    EXPECT_NE(make_private_folder(dir.path(), error), first);
    make_private_folder(dir / "missing", error);
    EXPECT_EQ(error, std::errc::no_such_file_or_directory);
}

TEST(System, LocalTimeUndoesMktime) {
    std::tm noon{.tm_min = 34, .tm_hour = 12, .tm_mday = 29, .tm_mon = 1, .tm_year = 124, .tm_isdst = -1};
    const std::tm local = local_time(std::mktime(&noon));
    EXPECT_THAT((std::array{local.tm_year, local.tm_mon, local.tm_mday, local.tm_hour, local.tm_min}),
                ElementsAre(124, 1, 29, 12, 34));
}

TEST(System, CtrlCOnlyAsksToEndWhileTheTerminalIsTaken) {
    const auto interrupt_twice = [] {
        exit_at_once_on_request();
        {
            const RawTerminal terminal(std::nullopt);
            if (terminal.asked_to_end()) std::_Exit(1);
            std::raise(SIGINT);
            if (terminal.asked_to_end()) std::fputs("asked", stderr);
        }
        std::raise(SIGINT);
        std::_Exit(2);
    };
    EXPECT_EXIT(interrupt_twice(), ExitedWithCode(0), "asked");
}

}  // namespace notebar::testing
