// A correction belongs to its picture, not to a name.
#include "cli/two_photos.h"
#include "photo/load/encode.h"

namespace notebar::testing {
namespace {

using ::testing::HasSubstr;

class Identity : public TwoPhotos {
protected:
    void correct(const std::string& file) const {
        nlohmann::json score = nlohmann::json::parse(contents(dir / file));
        score["bars"][0]["notes"][0]["pitch"] = "B5";
        dir.write(file, score.dump());
    }

    void save_corrected(const std::string& input, const std::string& file) const {
        output_of({"detect", input, "-o", file});
        correct(file);
    }

    std::string first_pitches(const std::string& input) const {
        const nlohmann::json score = score_of({input});
        std::string pitches;
        for (const auto& bar : score["bars"]) pitches += bar["notes"][0]["pitch"].get<std::string>() + " ";
        return pitches;
    }

    void retake(const std::string& photo) const { dir.write(photo, contents(twinkle_photo(3))); }
};

TEST_F(Identity, ARenamedPhotoKeepsItsCorrectionAlsoWithOtherMetadata) {
    save_corrected("in/a.jpg", "in/a.json");
    const std::string photo = contents(dir / "in/a.jpg");
    const ByteView bytes = as_byte_view(photo);
    dir.write("in/z.jpg", std::string(as_text(with_comment({bytes.begin(), bytes.end()}, "from a cloud"))) + "a clip");
    std::filesystem::remove(dir / "in/a.jpg");
    EXPECT_EQ(first_pitches("in"), "F4 B5 ");
    batch();
    EXPECT_EQ(first_pitches("out/z.json"), "B5 ");
}

TEST_F(Identity, PhotosThatSwapNamesKeepTheirOwnCorrections) {
    save_corrected("in/a.jpg", "in/a.json");
    shell("mv in/a.jpg t && mv in/b.jpg in/a.jpg && mv t in/b.jpg");
    EXPECT_EQ(first_pitches("in"), "F4 B5 ");
}

TEST_F(Identity, ARetakeIsReadWithANoticeAndTheCorrectionIsKept) {
    save_corrected("in/a.jpg", "in/a.json");
    const std::string correction = contents(dir / "in/a.json");
    retake("in/a.jpg");
    EXPECT_EQ(first_pitches("in"), "G4 F4 ");
    EXPECT_THAT(notebar({"detect", "in"}).err, HasSubstr("a.jpg: is another picture than the one that a.json"));
    EXPECT_THAT(batch().err, HasSubstr("is another picture"));
    EXPECT_EQ(first_pitches("out/a.json"), "G4 ");
    EXPECT_EQ(contents(dir / "in/a.json"), correction);
}

TEST_F(Identity, OneRetakeAmongASongsPhotosTakesItsPlaceInTheSong) {
    dir.copy(twinkle_photo(6), "in/c.jpg");
    save_corrected("in", "in/song.json");
    retake("in/b.jpg");
    EXPECT_EQ(first_pitches("in"), "B5 G4 F4 ");
}

TEST_F(Identity, ACopyOfACorrectedPhotoIsReadForItself) {
    save_corrected("in/b.jpg", "in/b.json");
    dir.write("in/a.jpg", contents(dir / "in/b.jpg"));
    EXPECT_EQ(first_pitches("in"), "F4 B5 ");
}

TEST_F(Identity, ACorrectionInTheOutputFolderFollowsItsPhoto) {
    batch();
    correct("out/a.json");
    std::filesystem::rename(dir / "in/a.jpg", dir / "in/z.jpg");
    batch();
    EXPECT_EQ(first_pitches("out/z.json"), "B5 ");
    EXPECT_FALSE(std::filesystem::exists(dir / "out/a.json"));
    shell("mv in/z.jpg t && mv in/b.jpg in/z.jpg && mv t in/b.jpg");
    batch();
    EXPECT_EQ(first_pitches("out/b.json") + first_pitches("out/z.json"), "B5 F4 ");
}

TEST_F(Identity, APicturesChecksumIsTheSameInEveryRelease) {
    // By Python's zlib.crc32, from the first scan's marker up to the end marker.
    EXPECT_EQ(score_of({"in/a.jpg"})["bars"][0]["picture"], "e36c2f56-26fa7");
}

}  // namespace
}  // namespace notebar::testing
