#include "support/output_file.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "support/parallel.h"

namespace notebar::testing {
using namespace ::testing;

TEST(OutputFile, LeavesTheOldFileUntilCommitted) {
    const Scratch dir;
    const auto path = dir.write("song", "old");
    OutputFile file(path);
    file.write("new");
    EXPECT_EQ(contents(path), "old");
    file.commit();
    EXPECT_EQ(contents(path), "new");
    EXPECT_THAT(names_in(dir.path()), ElementsAre("song"));
}

TEST(OutputFile, LeavesNothingWhenAbandoned) {
    const Scratch dir;
    OutputFile(dir / "song").write("half");
    EXPECT_THAT(names_in(dir.path()), IsEmpty());
}

TEST(OutputFile, WritesThroughALink) {
    const Scratch dir;
    std::filesystem::create_symlink(dir.write("real", "old"), dir / "link");
    write_file(dir / "link", "new");
    EXPECT_EQ(contents(dir / "real"), "new");
}

TEST(OutputFile, KeepsThePermissionsOfTheFileThatItReplaces) {
    const Scratch dir;
    const auto owners = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
    std::filesystem::permissions(dir.write("song", "old"), owners);
    write_file(dir / "song", "new");
    EXPECT_EQ(std::filesystem::status(dir / "song").permissions(), owners);
}

TEST(OutputFile, AHeaderCanBeFilledInLast) {
    const Scratch dir;
    OutputFile file(dir / "song");
    file.write("????body");
    file.seek(0);
    file.write("head");
    file.commit();
    EXPECT_EQ(contents(dir / "song"), "headbody");
}

TEST(OutputFile, AnOldCopyNeverReplacesAnEarlierOne) {
    const Scratch dir;
    EXPECT_EQ(contents(keep_old_copy(dir / "song", "first")), "first");
    EXPECT_EQ(contents(keep_old_copy(dir / "song", "second")), "second");
    EXPECT_EQ(contents(dir / "song.old"), "first");
    EXPECT_THAT(names_in(dir.path()), ElementsAre("song.old", "song.old2"));
}

TEST(OutputFile, AFullDiskIsAFailureThatNamesTheFile) {
    EXPECT_THAT(error_of([] { write_file("/dev/full", "x"); }), StartsWith("/dev/full: cannot be written: no space"));
}

TEST(OutputFile, AnInputIsRecognisedUnderAnotherName) {
    const Scratch dir;
    const std::vector inputs{dir.write("photo", "pixels")};
    std::filesystem::create_hard_link(inputs[0], dir / "other");
    EXPECT_THROW(refuse_to_replace_input(dir / "other", inputs), UsageError);
    EXPECT_NO_THROW(refuse_to_replace_input(dir.write("unrelated", "pixels"), inputs));
}

TEST(ParallelFor, ThrowsTheFirstFailureWhateverTheThreads) {
    const auto fail_from_seven = [](size_t i) {
        if (i >= 7) throw Failure(std::to_string(i));
    };
    for (const int threads : {1, 2, 8}) EXPECT_EQ(error_of([&] { parallel_for(100, threads, fail_from_seven); }), "7");
}

}  // namespace notebar::testing
