#include "cli/two_photos.h"

namespace notebar::testing {
using namespace ::testing;

using Batch = TwoPhotos;

TEST_F(Batch, EachPhotoGetsWhatRenderAndDetectWouldGive) {
    const Finished finished = batch({"--tempo", "200"});
    EXPECT_EQ(finished.status, 0);
    EXPECT_THAT(finished.err, EndsWith("2 photos: 2 ok, 0 doubtful, 0 failed; open out/index.html\n"));
    EXPECT_THAT(names_in(dir / "out"),
                ElementsAre(".notebar", "a.card.jpg", "a.json", "a.overlay.jpg", "a.wav", "b.card.jpg", "b.json",
                            "b.overlay.jpg", "b.wav", "index.html", "report.json"));
    EXPECT_EQ(contents(dir / "out/b.json"), output_of({"detect", "in/b.jpg", "--tempo", "200"}));
    EXPECT_TRUE(contents(dir / "out/b.wav") == output_of({"render", "in/b.jpg", "--tempo", "200", "-o", "-"}));
}

TEST_F(Batch, TheOutputIsTheSameForAnyNumberOfThreads) {
    EXPECT_EQ(
        shell(R"("$0" batch in -o 1 -j1 --preset band && "$0" batch in -o 4 -j4 --preset band && diff -r 1 4)").status,
        0);
}

TEST_F(Batch, ABadPhotoStopsNothingElseAndItsNameStaysText) {
    dir.write("in/0\x1b[2J\xFF.jpg", "");
    const Finished finished = batch();
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, AllOf(HasSubstr("0\\x1b[2J\\xff.jpg: the file is empty"), Not(HasSubstr("\x1b"))));
    EXPECT_EQ(report()["pieces"][0]["status"], "failed");
    EXPECT_EQ(report()["ok"], 2);
}

TEST_F(Batch, PhotosOfOneNameKeepTheirOwnResults) {
    dir.copy(twinkle_photo(3), "in/a.heic");
    dir.copy(twinkle_photo(3), "in/report.jpg");
    batch();
    EXPECT_THAT(names_in(dir / "out"), IsSupersetOf({"a.jpg.wav", "a.heic.wav", "b.wav", "report.jpg.json"}));
    EXPECT_EQ(report()["ok"], 4);
}

TEST_F(Batch, RunningAgainDoesOnlyWhatIsMissingOrOutOfDate) {
    batch();
    const std::string first_report = contents(dir / "out/report.json");
    EXPECT_THAT(batch().err, HasSubstr("(2 up to date)"));
    EXPECT_EQ(contents(dir / "out/report.json"), first_report);

    std::filesystem::remove(dir / "out/a.wav");
    dir.write("out/a.json", "corrected");
    EXPECT_THAT(batch().err, AllOf(HasSubstr("a.jpg: ok\n"), HasSubstr("b.jpg: ok, up to date")));
    EXPECT_TRUE(std::filesystem::exists(dir / "out/a.wav"));
    EXPECT_EQ(contents(dir / "out/a.json"), "corrected");

    dir.copy(twinkle_photo(3), "in/b.jpg");
    EXPECT_THAT(batch().err, AllOf(HasSubstr("a.jpg: ok, up to date"), HasSubstr("b.jpg: ok\n")));
    EXPECT_THAT(batch({"--force"}).err, Not(HasSubstr("up to date")));
    EXPECT_THAT(batch({"--transpose", "2"}).err, Not(HasSubstr("up to date")));
}

TEST_F(Batch, NothingThatSomeoneElseWroteIsLost) {
    dir.write("out/index.html", "mine");
    expect_refusal({"batch", "in", "-o", "out"}, 2, "batch did not write this");
    batch({"--force"});
    dir.write("out/a.json", "corrected");
    EXPECT_THAT(shell(R"(touch -d tomorrow in/a.jpg; "$0" batch in -o out)").err, HasSubstr("(2 up to date)"));
    EXPECT_THAT(batch({"--tempo", "90"}).err, HasSubstr("a.json.old: a score that was edited is kept"));
    EXPECT_EQ(contents(dir / "out/a.json.old"), "corrected");
    EXPECT_THAT(names_in(dir / "out"), Not(Contains("b.json.old")));
}

TEST_F(Batch, AfterAKillOrAFullDiskNoHalfFileStandsAndARerunFinishes) {
    // The overlay is written just before the audio, and four hours of that take a while.
    shell(
        R"("$0" batch in -o out -j1 --repeat 3600 --format flac & until [ -e out/a.overlay.jpg ]; do kill -0 $! || exit; done
             sleep 0.1; kill -9 $!; wait)");
    EXPECT_THAT(names_in(dir / "out"), AllOf(Contains("a.overlay.jpg"), Not(Contains("a.flac"))));
    EXPECT_EQ(shell(R"(ulimit -f 600; "$0" batch in -o out)").status, 1);
    EXPECT_THAT(names_in(dir / "out"), Not(Contains("a.wav")));
    EXPECT_EQ(batch().status, 0);
    EXPECT_EQ(read_sound(dir / "out/a.wav").seconds(), 4.5);
}

TEST_F(Batch, RecursionMirrorsTheTreeAndNeverReadsResultsBack) {
    dir.copy(twinkle_photo(3), "in/x/y/c.jpg");
    std::filesystem::create_directory_symlink("..", dir / "in/x/up");
    for (const char* output : {"in/out", "in/out", "in/other"}) {
        dir.copy(twinkle_photo(4), std::string(output) + "/stray.jpg");
        EXPECT_THAT(notebar({"batch", "in", "-r", "-o", output}).err, HasSubstr("3 photos: 3 ok"));
    }
    EXPECT_TRUE(std::filesystem::exists(dir / "in/out/x/y/c.wav"));
}

TEST_F(Batch, ByFolderMakesOneSongOfEachSubfolder) {
    output_of({"batch", ".", "--by-folder", "-o", "out"});
    EXPECT_EQ(read_sound(dir / "out/in.wav").seconds(), 8.5);
    EXPECT_EQ(report()["pieces"][0]["overlays"], nlohmann::json({"in/a.overlay.jpg", "in/b.overlay.jpg"}));
}

TEST_F(Batch, AWrongFolderIsRefusedAndLeavesNothing) {
    expect_refusal({"batch", ".", "-o", "out"}, 1, "add -r");
    expect_refusal({"batch", "missing", "-o", "out"}, 1, "missing: the folder cannot be read");
    expect_refusal({"batch", "in", "-o", "in"}, 2, "this is the input folder");
    expect_refusal({"batch", "in", "-o", "in/a.jpg/out"}, 1, "the folder cannot be made");
}

TEST_F(Batch, ATerminalGetsABarWithTheTimeLeft) {
    EXPECT_THAT(shell(R"(TERM=xterm script -qec "'$0' batch in -o out" /dev/null)").out,
                ContainsRegex("\\[#+ +\\] 1/2, [0-9]+:[0-9]+ left"));
}

}  // namespace notebar::testing
