#include "jobs/song/inputs.h"

#include <gmock/gmock.h>

#include "helpers/exif_block.h"
#include "helpers/scratch.h"
#include "jobs/song/overlays.h"

namespace notebar::testing {
using namespace ::testing;

class FolderOfBars : public Test {
protected:
    std::vector<std::string> listed(SortOrder order = SortOrder::name) {
        std::vector<std::string> names;
        for (const Input& input : list_inputs(std::array{dir.path()}, order, messages).inputs)
            names.push_back(input.path.filename());
        return names;
    }

    void add_photos(std::initializer_list<const char*> names) const {
        for (const char* name : names) dir.write(name, std::string("\xFF\xD8\xFF") + name);
    }

    void add_score(const char* name, const std::string& source) const {
        dir.write(name, R"({"bars": [{"source": ")" + source + R"(", "steps": 8, "notes": []}]})");
    }

    Scratch dir;
    Messages messages;
};

TEST_F(FolderOfBars, SkipsClutterSilentlyAndNamesTheRest) {
    add_photos({"bar10.JPG", "Bar2.txt", "._bar1.jpg", ".hidden.jpg", "bar2.overlay.jpg", "bar2.THM", "more/bar3.jpg"});
    for (const char* name : {"Thumbs.db", "bar10.xmp", "bar10.JPG.json", "clip.mov", "preset.json"})
        dir.write(name, "{}");
    EXPECT_THAT(listed(), ElementsAre("Bar2.txt", "bar10.JPG"));
    EXPECT_THAT(messages.notices, ElementsAre(EndsWith("skipped clip.mov, preset.json, more")));
}

TEST_F(FolderOfBars, SaysWhenOnePhotoMayBeThereInTwoFormats) {
    add_photos({"IMG_1.heic", "IMG_1.jpg"});
    EXPECT_THAT(listed(), SizeIs(2));
    EXPECT_THAT(messages.notices, ElementsAre(HasSubstr("IMG_1.heic and IMG_1.jpg both play")));
}

TEST_F(FolderOfBars, CopiesAndEditedPhotosPlayWithANotice) {
    add_photos({"IMG_1.JPG", "IMG_2.JPG", "IMG_E2.JPG", "IMG_E3.JPG"});
    dir.copy(dir / "IMG_1.JPG", "IMG_1 (1).jpg");
    EXPECT_THAT(listed(), SizeIs(5));
    EXPECT_THAT(messages.notices, UnorderedElementsAre(HasSubstr("IMG_1.JPG, IMG_1 (1).jpg are identical"),
                                                       HasSubstr("IMG_E2.JPG looks like an edited copy of IMG_2.JPG")));
}

TEST_F(FolderOfBars, KeepsABrokenPhotoSoThatItFails) {
    dir.write("bar1.jpg", "");
    EXPECT_THAT(listed(), ElementsAre("bar1.jpg"));
}

TEST_F(FolderOfBars, ASavedScorePlaysInItsPhotosPlace) {
    add_photos({"bar1.jpg", "bar2.jpg", "bar3.jpg"});
    add_score("mended.json", "bar1.jpg");
    add_score("bar3.json", "");
    add_score("coda.json", "elsewhere.jpg");
    EXPECT_THAT(listed(), ElementsAre("mended.json", "bar2.jpg", "bar3.json", "coda.json"));
}

TEST_F(FolderOfBars, TwoScoresOfOnePhotoAreAmbiguous) {
    add_photos({"bar1.jpg"});
    add_score("bar1.json", "bar1.jpg");
    add_score("song.json", "bar1.jpg");
    EXPECT_THAT(error_of([&] { listed(); }), HasSubstr("both saved from bar1.jpg"));
}

TEST_F(FolderOfBars, SortsByCaptureTimeOnRequest) {
    const std::string photo = contents(twinkle_photo(1));
    dir.write("a.jpg", with_exif(photo, 1, "2024:05:31 10:00:00"));
    dir.write("b.jpg", with_exif(photo, 1, "2024:05:31 09:59:59"));
    dir.write("0 written just now.jpg", photo);
    EXPECT_THAT(listed(SortOrder::time), ElementsAre("b.jpg", "a.jpg", "0 written just now.jpg"));
}

TEST(ResultNames, NeverCollide) {
    const std::vector<std::filesystem::path> files{"a/IMG_1.jpg", "a/img_1.heic", "a/IMG_1.jpg.png",
                                                   "b/IMG_1.jpg", "report.jpg",   "x.jpg"};
    EXPECT_THAT(distinct_stems(files, "report"),
                ElementsAre("IMG_1.jpg", "img_1.heic", "IMG_1.jpg-2", "IMG_1.jpg-3", "report.jpg", "x"));
}

}  // namespace notebar::testing
