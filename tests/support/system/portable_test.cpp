// What standard C++ cannot do is refused in plain words, or left out where nothing depends on it.
#include <gmock/gmock.h>

#include <array>

#include "helpers/scratch.h"
#include "support/module.h"
#include "support/output_file.h"
#include "support/shared_library.h"
#include "support/system/camera.h"
#include "support/system/folders.h"
#include "support/system/network.h"
#include "support/system/process.h"
#include "support/system/terminal.h"

namespace notebar::testing {
using namespace ::testing;

TEST(Fallback, AnUnfinishedFileHasAHiddenName) {
    const Scratch dir;
    const OutputFile file(dir / "song");
    EXPECT_THAT(names_in(dir.path()), ElementsAre(StartsWith(".notebar-")));
}

TEST(Fallback, WhatNeedsALibrarySaysThatThisSystemLoadsNone) {
    EXPECT_EQ(error_of([] { SharedLibrary("libc.so.6", "a .zip file"); }),
              "a .zip file needs a library, and this system cannot load any");
    EXPECT_EQ(error_of([] { module_entry("http", "serve", "libcpp-httplib-dev"); }),
              "serve needs a library, and this system cannot load any");
    EXPECT_EQ(optional_module_entry("hevc"), nullptr);
}

TEST(Fallback, CommandsLocksAndSecretsAreRefusedRatherThanFeigned) {
    const Scratch dir;
    std::array<std::uint8_t, 4> key{};
    EXPECT_EQ(run_command({"true"}, dir.path(), "log").not_started, std::errc::not_supported);
    EXPECT_EQ(lock_folder(dir.path()), FolderLock::unavailable);
    EXPECT_EQ(fill_with_secret(key), std::errc::not_supported);
}

TEST(Fallback, ThereIsACoreButNoTerminalNetworkOrCameraDevice) {
    EXPECT_GE(usable_cores(), 1);
    EXPECT_FALSE(is_terminal(Stream::errors));
    EXPECT_THAT(network_addresses(), IsEmpty());
    EXPECT_EQ(camera_device("2"), "2");
}

TEST(Fallback, WorkThatCannotBeMutedIsStillDone) {
    bool done = false;
    with_errors_muted([&] { done = true; });
    EXPECT_TRUE(done);
}

}  // namespace notebar::testing
