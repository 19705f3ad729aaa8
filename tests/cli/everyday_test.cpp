// What copiers, clouds and other countries' computers hand over.
#include <fmt/format.h>

#include <opencv2/core.hpp>

#include "cli/two_photos.h"
#include "photo/load/load.h"

namespace notebar::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Everyday : public TwoPhotos {
protected:
    void must(const std::string& script) const {
        const Finished finished = shell("set -e; " + script);
        ASSERT_EQ(finished.status, 0) << finished.err;
    }

    static std::string tune_of(const nlohmann::json& score) {
        std::string tune;
        for (const auto& bar : score["bars"]) {
            for (const auto& note : bar["notes"]) tune += note["pitch"].get<std::string>().substr(0, 1);
            tune += "|";
        }
        return tune;
    }

    std::string sources() const {
        const nlohmann::json all = report();
        std::string names;
        for (const auto& piece : all["pieces"]) names += piece["source"].get<std::string>() + "|";
        return names;
    }

    // The names are Python expressions for bytes, which go into the archive as they are.
    void zip_with_names(const std::string& names) const {
        dir.write("pack.py", "names = [" + names + R"(]
import zipfile
marks = [(chr(65 + i) * len(name)).encode() for i, name in enumerate(names)]
with zipfile.ZipFile("photos.zip", "w") as archive:
    for mark in marks:
        archive.write("in/a.jpg", mark.decode())
data = open("photos.zip", "rb").read()
for mark, name in zip(marks, names):
    data = data.replace(mark + b"\xff\xd8", name + b"\xff\xd8").replace(mark + b"PK", name + b"PK")
open("photos.zip", "wb").write(data)
)");
        must("rm -rf out; /usr/bin/python3 pack.py");
    }

    // One JPEG a page, as scanning apps store them.
    void scan(const std::string& pdf, const std::string& pictures) const {
        dir.write("scan.py", R"(import subprocess, sys
objects = [b"<</Type/Catalog/Pages 2 0 R>>", b""]
def stream(head, data):
    objects.append(b"<<%s/Length %d>>\nstream\n%s\nendstream" % (head, len(data), data))
for name in sys.argv[2:]:
    w, h = map(int, subprocess.check_output(["identify", "-format", "%w %h", name]).split())
    stream(b"/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceRGB/BitsPerComponent 8/Filter/DCTDecode" % (w, h),
           open(name, "rb").read())
    stream(b"", b"%d 0 0 %d 0 0 cm /I Do" % (w, h))
    n = len(objects)
    objects.append(b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 %d %d]/Contents %d 0 R/Resources<</XObject<</I %d 0 R>>>>>>"
                   % (w, h, n, n - 1))
pages = range(5, len(objects) + 1, 3)
objects[1] = b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(pages), b" ".join(b"%d 0 R" % n for n in pages))
body = b"".join(b"%d 0 obj\n%s\nendobj\n" % (n + 1, text) for n, text in enumerate(objects))
open(sys.argv[1], "wb").write(b"%PDF-1.4\n" + body + b"trailer\n<</Root 1 0 R>>\n%%EOF\n")
)");
        must("/usr/bin/python3 scan.py " + pdf + " " + pictures);
    }

    const std::string two_bars = "CCGGAAG|FFEEDDC|";
};

TEST_F(Everyday, EveryStrayPhotoIsNamedAndKeepGoingLeavesThemOut) {
    must("convert -size 400x300 xc:gray in/a0.jpg; convert -size 400x300 xc:white in/cat.jpg");
    expect_refusal({"render", "in", "-o", "song.wav"}, 1,
                   "2 of 4 inputs cannot be read: in/a0.jpg (no grid found), in/cat.jpg (no grid found); mend them or "
                   "move them away, or add --keep-going");
    const Finished kept = notebar({"detect", "in", "--keep-going", "--overlay", "seen"});
    EXPECT_EQ(tune_of(nlohmann::json::parse(kept.out)), two_bars);
    EXPECT_THAT(kept.err, AllOf(HasSubstr("warning: in/a0.jpg (no grid found) was left out"), HasSubstr("cat.jpg")));
    EXPECT_EQ(names_in(dir / "seen"), (std::set<std::string>{"a.overlay.jpg", "b.overlay.jpg"}));
    EXPECT_EQ(notebar({"detect", "in", "--keep-going", "--strict"}).status, 1);
    expect_refusal({"detect", "in/cat.jpg", "--keep-going"}, 1, "no grid found");
}

TEST_F(Everyday, EachPageOfAStackIsAPhotoWithItsOwnCorrection) {
    must("mkdir tif pdf; convert in/a.jpg in/b.jpg -compress lzw tif/scan.tif");
    scan("pdf/scan.pdf", "in/a.jpg in/b.jpg");
    for (const std::string kind : {"tif", "pdf"}) {
        const std::string file = fmt::format("{0}/scan.{0}", kind);
        const std::string second = "scan (page 2)." + kind;
        EXPECT_EQ(tune_of(score_of({file, "--strict"})), two_bars);
        nlohmann::json page = score_of({fmt::format("{}/{}", kind, second)});
        page["bars"][0]["notes"][0]["pitch"] = "B4";
        dir.write(kind + "/mended.json", page.dump());
        EXPECT_EQ(tune_of(score_of({kind})), "CCGGAAG|BFEEDDC|");
        std::filesystem::rename(dir / file, dir / kind / ("class." + kind));
        output_of({"batch", kind, "-o", "out", "--strict"});
        EXPECT_EQ(sources(), fmt::format("class.{0}|class (page 2).{0}|", kind));
        EXPECT_EQ(tune_of(score_of({"out/class (page 2).json"})), "BFEEDDC|");
    }
}

TEST_F(Everyday, OwnPdfsAndThoseWithNoBoardAreSkippedButADamagedOneFails) {
    output_of({"board", "in/a.jpg", "-o", "in/plan.pdf"});
    must("convert -size 400x300 xc:tan blank.jpg; pdftocairo -pdf in/plan.pdf in/unsigned.pdf");
    scan("in/letter.pdf", "blank.jpg");
    const Finished finished = notebar({"detect", "in", "--strict"});
    EXPECT_THAT(finished.err, HasSubstr("skipped letter.pdf, plan.pdf, unsigned.pdf"));
    EXPECT_EQ(tune_of(nlohmann::json::parse(finished.out)), two_bars);
    dir.write("in/cut.pdf", "%PDF-1.4\n1 0 obj\n<<");
    expect_refusal({"detect", "in"}, 1, "in/cut.pdf: the PDF is cut off or damaged");
}

TEST_F(Everyday, OtherFilesOfSeveralPicturesAreWarnedOf) {
    must(
        R"(convert in/a.jpg -resize 480x360! 1.jpg; convert in/b.jpg -resize 480x360! 2.jpg; convert 1.jpg 2.jpg two.tif
        ffmpeg -v error -i %d.jpg -f apng two.png -c:v libwebp_anim two.webp; heif-enc 1.jpg 2.jpg -o two.heic)");
    for (const char* file : {"two.webp", "two.png", "two.heic", "- < two.tif"})
        EXPECT_THAT(shell(std::string(R"("$0" detect )") + file).err, HasSubstr("holds several pictures")) << file;
}

TEST_F(Everyday, AZipsNamesAreDecodedAndSaidToBeAGuess) {
    for (const auto& [page, one, other] : {std::tuple{"cp932", "ソラ", "発表会"},
                                           {"cp866", "Маша", "Петя"},
                                           {"gbk", "小明", "音乐"},
                                           {"cp850", "Jürgen", "Zoë"}}) {
        zip_with_names(fmt::format(R"("{1}.jpg".encode("{0}"), "{2}.jpg".encode("{0}"))", page, one, other));
        EXPECT_THAT(notebar({"batch", "photos.zip", "-o", "out"}).err, HasSubstr("is a guess"));
        EXPECT_EQ(sources(), fmt::format("{}.jpg|{}.jpg|", one, other));
    }
}

TEST_F(Everyday, ABadNameInAZipFailsThatEntryAlone) {
    zip_with_names(R"(b"../up.jpg", b"fine.jpg", ("音" * 90 + ".jpg").encode(), b"fine.jpg/under.jpg")");
    const Finished finished = notebar({"batch", "photos.zip", "-o", "out"});
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, AllOf(HasSubstr("2 ok, 0 doubtful, 2 failed"), HasSubstr("leads out of the archive"),
                                    HasSubstr("was shortened"), Not(HasSubstr("guess"))));
}

TEST_F(Everyday, GooglesEditedCopiesGetANotice) {
    dir.copy(twinkle_photo(3), "in/b-edited.jpg");
    EXPECT_THAT(notebar({"detect", "in"}).err, HasSubstr("b-edited.jpg looks like an edited copy of b.jpg"));
}

TEST_F(Everyday, InkOfAnyShadeReadsOnATransparentGround) {
    for (const char* ink : {"white", "black"}) {
        must(
            fmt::format("convert -size 700x500 xc:none -stroke {0} -fill {0} -strokewidth 3 -draw \"$(for i in "
                        "$(seq 100 100 600); do echo line $i,100 $i,400; done; for i in $(seq 100 100 400); do echo "
                        "line 100,$i 600,$i; done) circle 150,350 180,350 circle 350,150 380,150\" ink.png",
                        ink));
        EXPECT_EQ(tune_of(score_of({"ink.png"})), "CE|") << ink;
    }
}

TEST_F(Everyday, AnHdrPictureHasTheColoursOfItsOriginal) {
    must("convert in/a.jpg -auto-orient -resize 160x120! plain.png");
    const cv::Mat3b plain = load_photo(dir / "plain.png").pixels;
    for (const char* curve : {"smpte2084", "arib-std-b67"}) {
        must(
            fmt::format("ffmpeg -v error -y -i plain.png -vf format=gbrp,zscale=tin=iec61966-2-1:pin=709:t={0}:p=2020:"
                        "m=2020_ncl:r=full:npl=203,format=yuv444p10 -color_trc {0} -color_primaries bt2020 "
                        "-colorspace bt2020nc -color_range pc -crf 8 -cpu-used 8 hdr.avif",
                        curve));
        const double values = 3 * static_cast<double>(plain.total());
        EXPECT_LT(cv::norm(load_photo(dir / "hdr.avif").pixels, plain, cv::NORM_L1) / values, 8) << curve;
    }
}

TEST_F(Everyday, AScoreFromANotationProgramGetsAdviceThatWorks) {
    output_of({"sheet", "in/a.jpg", "-o", "song.musicxml"});
    must("mkdir META-INF; echo > META-INF/container.xml; zip -q song.mxl META-INF/container.xml song.musicxml");
    for (const char* file : {"song.musicxml", "song.mxl"}) expect_refusal({"detect", file}, 1, "export MIDI");
}

TEST_F(Everyday, ARecordingThatBreaksOffIsNeverPassedAsWhole) {
    output_of({"render", "in", "-o", "tune.wav"});
    for (const std::string kind : {"ogg", "opus", "mp3", "flac", "aiff", "au", "w64", "caf", "wav"}) {
        must(fmt::format(
            "ffmpeg -v error -i tune.wav whole.{0}; head -c $(($(stat -c %s whole.{0}) * 2 / 3)) whole.{0} > cut.{0}",
            kind));
        const Finished whole = notebar({"listen", "whole." + kind, "--strict"});
        EXPECT_EQ(std::ranges::count(whole.out, '\n'), 14) << kind;
        EXPECT_EQ(whole.err, "") << kind;
        const Finished cut = notebar({"listen", "cut." + kind, "--strict"});
        EXPECT_EQ(cut.status, 1) << kind;
        EXPECT_THAT(cut.err, ::testing::MatchesRegex("notebar: .*(breaks off|cut off|damaged).*")) << kind;
    }
    EXPECT_EQ(notebar({"listen", "cut.ogg"}).status, 0);
}

TEST_F(Everyday, AChainedOggAndAPaddedMp3AreHeardToTheirEndInSilence) {
    must(R"("$0" render in/a.jpg -o a.ogg; "$0" render in/b.jpg -o b.ogg; cat a.ogg b.ogg > chain.ogg
        "$0" render in -o padded.mp3; head -c 5000 /dev/zero >> padded.mp3)");
    for (const char* call :
         {R"("$0" listen chain.ogg)", R"("$0" listen padded.mp3)", R"(cat padded.mp3 | "$0" listen -)"}) {
        const Finished finished = shell(call);
        EXPECT_EQ(std::ranges::count(finished.out, '\n'), 14) << call;
        EXPECT_EQ(finished.err, "") << call;
    }
}

TEST_F(Everyday, ListenFindsTheTempoUnlessItIsGiven) {
    output_of({"render", "in", "--tempo", "92", "-o", "tune.wav"});
    EXPECT_THAT(notebar({"listen", "tune.wav", "-o", "heard.json"}).err, HasSubstr("the score's tempo is 92"));
    EXPECT_EQ(tune_of(score_of({"heard.json"})), "CCGG|AAG|FFEE|DDC|");
    EXPECT_EQ(nlohmann::json::parse(output_of({"listen", "tune.wav", "--tempo", "46", "-o", "-"}))["tempo"], 46);
}

}  // namespace
}  // namespace notebar::testing
