#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "support/system/folders.h"
#include "support/system/libraries.h"
#include "support/system/process.h"

namespace notebar::testing {
using namespace ::testing;

TEST(Linux, ACommandRunsInItsFolderAndPrintsToItsLog) {
    const Scratch dir;
    dir.write("words", "out ");
    EXPECT_TRUE(run_command({"sh", "-c", "cat words; echo $LC_ALL >&2"}, dir.path(), "log").succeeded);
    EXPECT_EQ(contents(dir / "log"), "out C.UTF-8\n");
    EXPECT_FALSE(run_command({"false"}, dir.path(), "log").succeeded);
    EXPECT_EQ(run_command({"notebar-no-such-program"}, dir.path(), "log").not_started,
              std::errc::no_such_file_or_directory);
}

TEST(Linux, AFolderIsLockedOnlyOnce) {
    const Scratch dir;
    EXPECT_EQ(lock_folder(dir.path()), FolderLock::held);
    EXPECT_EQ(lock_folder(dir.path()), FolderLock::taken_by_another);
}

TEST(Linux, AMissingLibraryIsNamed) {
    const OpenedLibrary library = open_library("libnotebar-none.so.1");
    EXPECT_EQ(library.handle, nullptr);
    EXPECT_EQ(library.missing, "libnotebar-none.so.1");
}

}  // namespace notebar::testing
