#include "photo/load/load.h"

#include <gmock/gmock.h>

#include <opencv2/core.hpp>

#include "helpers/exif_block.h"
#include "helpers/heic_tiles.h"
#include "helpers/process.h"
#include "helpers/scratch.h"
#include "photo/load/encode.h"
#include "support/text.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

// Red, green over blue, white.
cv::Mat3b quarters(cv::Size size = {192, 128}) {
    cv::Mat3b picture(size, {255, 255, 255});
    const cv::Size half = size / 2;
    picture(cv::Rect({0, 0}, half)) = cv::Vec3b(0, 0, 255);
    picture(cv::Rect({half.width, 0}, half)) = cv::Vec3b(0, 255, 0);
    picture(cv::Rect({0, half.height}, half)) = cv::Vec3b(255, 0, 0);
    return picture;
}

// The colours of the four quarters in reading order, and whether the picture is wide or tall: "RGBW wide".
std::string look_at(const Photo& photo) {
    std::string seen;
    for (const int y : {1, 3}) {
        for (const int x : {1, 3}) {
            const cv::Vec3b pixel = photo.pixels(photo.pixels.rows * y / 4, photo.pixels.cols * x / 4);
            seen += "KBGCRMYW"[pixel[0] / 128 + pixel[1] / 128 * 2 + pixel[2] / 128 * 4];
        }
    }
    return seen + (photo.full_size.width > photo.full_size.height ? " wide" : " tall");
}

// How the stored picture should be shown for each EXIF orientation, from the standard's table.
constexpr std::array<const char*, 8> shown_for_orientation{"RGBW wide", "GRWB wide", "WBGR wide", "BWRG wide",
                                                           "RBGW tall", "BRWG tall", "WGBR tall", "GWRB tall"};

// The picture as ImageMagick saves it with these arguments.
std::string converted(std::string_view arguments) {
    const Scratch dir;
    dir.write("in.png", as_text(encode_png(quarters())));
    std::vector<std::string> command{"convert", "in.png"};
    for (const std::string_view word : split(arguments, ' ')) command.emplace_back(word);
    command.back() += ":out";
    prepare(command, dir.path());
    return contents(dir / "out");
}

Photo decoded(const std::string& file) {
    return decode_photo(as_byte_view(file));
}

}  // namespace

class SavedAs : public TestWithParam<const char*> {};

TEST_P(SavedAs, ReadsWholeOrIsRefusedWhenCutOff) {
    const std::string file = converted(GetParam());
    EXPECT_EQ(look_at(decoded(file)), "RGBW wide");
    for (const size_t kept : {file.size() * 9 / 10, file.size() / 2, size_t{20}}) {
        // What ends a TIFF file is its list of tags, and the last of those say nothing about the pixels.
        if (file.starts_with("II") && file.size() - kept < 100) continue;
        EXPECT_THAT(error_of([&] { decoded(file.substr(0, kept)); }), HasSubstr("cut off or damaged")) << kept;
    }
}

// Where white is made transparent, it is stored as black.
INSTANTIATE_TEST_SUITE_P(
    Formats, SavedAs,
    Values("jpg", "-interlace Plane jpg", "-colorspace CMYK jpg", "png24", "png48", "png8", "-interlace PNG png24",
           "-transparent white -background black -alpha background png32",
           "-transparent white -background black -alpha background png64",
           "-transparent white -background black -alpha background png8", "webp", "-define webp:lossless=true webp",
           "-transparent white -background black -alpha background webp", "heic", "-type TrueColor -compress None tiff",
           "-type TrueColor -depth 16 -compress LZW -define tiff:rows-per-strip=7 tiff",
           "-type TrueColor -compress JPEG tiff", "-type TrueColor -compress Zip -define tiff:tile-geometry=48x48 tiff",
           "-colorspace CMYK -compress None tiff",
           "-transparent white -background black -alpha background -type TrueColorAlpha tiff", "-type TrueColor bmp3",
           "-type Palette -compress RLE bmp3", "-type TrueColor bmp2", "-type TrueColor bmp",
           "-transparent white -background black -alpha background -type TrueColorAlpha bmp"));

TEST(Load, GreyPicturesBecomeColourOnes) {
    for (const std::string format : {"jpg", "png", "tiff"}) {
        EXPECT_EQ(look_at(decoded(converted("-colorspace Gray " + format))), "KWKW wide") << format;
    }
    EXPECT_EQ(look_at(decoded(converted("-colorspace Gray -alpha set -channel A -evaluate set 0 tiff"))), "WWWW wide");
}

TEST(Load, AllEightOrientationsComeOutUpright) {
    constexpr std::array<const char*, 8> names{"TopLeft", "TopRight", "BottomRight", "BottomLeft",
                                               "LeftTop", "RightTop", "RightBottom", "LeftBottom"};
    const std::string jpeg(as_text(encode_jpeg(quarters())));
    for (int i = 0; i < 8; ++i) {
        EXPECT_EQ(look_at(decoded(with_exif(jpeg, i + 1))), shown_for_orientation[i]);
        const std::string tiff = converted("-define tiff:rows-per-strip=16 -orient " + std::string(names[i]) + " tiff");
        EXPECT_EQ(look_at(decoded(tiff)), shown_for_orientation[i]);
    }
}

TEST(Load, WebpAndHeicKeepTheOrientationAndCaptureTimeOfTheirExifBlock) {
    const Scratch dir;
    dir.write("in.jpg", with_exif(std::string(as_text(encode_jpeg(quarters()))), 6, "2024:05:31 09:15:02"));
    prepare({"convert", "in.jpg", "out.webp"}, dir.path());
    prepare({"heif-enc", "in.jpg", "-o", "out.heic"}, dir.path());
    for (const char* name : {"in.jpg", "out.webp", "out.heic"}) {
        EXPECT_EQ(look_at(load_photo(dir / name)), "BRWG tall") << name;
        EXPECT_THAT(capture_time(read_photo_file(dir / name)), StartsWith("2024:05:31 09:15:02")) << name;
    }
}

// The fixture is quarters() with a quarter turn both in the container (irot) and in its EXIF block.
TEST(Load, AHeicThatStatesItsTurnTwiceAsAnIphoneDoesIsTurnedOnce) {
    EXPECT_EQ(look_at(load_photo(fixture("turned.heic"))), "BRWG tall");
}

TEST(Load, AHeicInTilesComesOutAsLibheifsOwnToolHasItAtEveryTurn) {
    const Scratch dir;
    cv::Mat3b picture = quarters({180, 120});
    picture(cv::Rect(40, 30, 100, 60)) = cv::Vec3b(60, 120, 190);
    HeicBuilder heic = in_heic_tiles(picture, 64);
    using Transforms = decltype(heic.transforms);
    for (const Transforms& transforms : {Transforms{}, {{"irot", 3}}, {{"imir", 0}}, {{"irot", 1}, {"imir", 1}}}) {
        heic.transforms = transforms;
        prepare({"heif-convert", dir.write("in.heic", heic.file()), "out.png"}, dir.path());
        const cv::Mat3b expected = load_photo(dir / "out.png").pixels;
        const cv::Mat3b pixels = load_photo(dir / "in.heic", {.threads = 2}).pixels;
        ASSERT_EQ(pixels.size(), expected.size());
        EXPECT_LT(cv::norm(pixels, expected, cv::NORM_L1) / (3.0 * pixels.total()), 2) << transforms.size();
    }
}

TEST(Load, AHeicWithAToneMapKeepsItsTurnAndItsCaptureTime) {
    HeicBuilder heic = in_heic_tiles(quarters(), 64);
    heic.exif = with_exif("..", 6, "2026:09:01 10:30:00").substr(12);
    heic.transforms = {{"irot", 3}};
    heic.has_tone_map = true;
    const std::string file = heic.file();
    const Photo photo = decode_photo(as_byte_view(file), {.min_long_side = 40});
    EXPECT_EQ(look_at(photo), "BRWG tall");
    EXPECT_EQ(photo.pixels.size(), cv::Size(32, 48));
    EXPECT_THAT(capture_time(as_byte_view(file)), StartsWith("2026:09:01 10:30:00"));
}

TEST(Load, ADamagedHeicIsReadOrRefusedWhateverByteIsWrong) {
    const std::string whole = in_heic_tiles(quarters(), 64).file();
    int refused = 0;
    for (std::size_t at = 24; at < whole.find("mdat"); ++at) {
        std::string file = whole;
        file[at] = static_cast<char>(~file[at]);
        try {
            EXPECT_FALSE(decoded(file).pixels.empty()) << at;
        } catch (const Failure&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 0);
}

TEST(Load, AJpegThatLacksOnlyItsEndMarkerIsReadButNotOneThatLacksAScan) {
    for (const char* arguments : {"jpg", "-interlace Plane jpg"}) {
        const std::string file = converted(arguments);
        for (const int side : {0, 20}) {
            const cv::Mat3b whole = decode_photo(as_byte_view(file), {.min_long_side = side}).pixels;
            const cv::Mat3b cut =
                decode_photo(as_byte_view(file).first(file.size() - 2), {.min_long_side = side}).pixels;
            EXPECT_LE(cv::norm(cut, whole, cv::NORM_INF), side == 0 ? 0 : 4) << arguments;
        }
    }
    const std::string progressive = converted("-interlace Plane jpg");
    EXPECT_THAT(error_of([&] { decoded(progressive.substr(0, progressive.rfind("\xFF\xDA"))); }), HasSubstr("cut off"));
}

TEST(Load, AJpegWithRestartMarkersHasTheSamePixelsOnAnyNumberOfThreads) {
    const Scratch dir;
    prepare({"convert", twinkle_photo(1), "-resize", "1001x749!", "in.ppm"}, dir.path());
    for (const char* sampling : {"2x2", "2x1", "1x2", "1x1"}) {
        for (const char* interval : {"1", "7B"}) {
            std::string file = run({"cjpeg", "-sample", sampling, "-restart", interval, "in.ppm"}, dir.path()).out;
            for (const int side : {0, 400, 200, 50}) {
                EXPECT_EQ(cv::norm(decode_photo(as_byte_view(file), {.min_long_side = side, .threads = 3}).pixels,
                                   decode_photo(as_byte_view(file), {.min_long_side = side}).pixels),
                          0)
                    << sampling << " " << interval << " " << side;
            }
            file.erase(file.size() / 2, 3000);
            EXPECT_THROW(decode_photo(as_byte_view(file), {.min_long_side = 200, .threads = 3}), Failure);
        }
    }
}

TEST(Load, AMirrorComesBeforeTheTurnForPixelsAndPointsAlike) {
    EXPECT_EQ(look_at(photo_from_pixels(quarters(), {.rotate = 90, .mirror = true})), "WGBR tall");
    cv::Mat3b dot(4, 6, cv::Vec3b());
    dot(1, 2) = {9, 9, 9};
    for (int pose = 0; pose < 8; ++pose) {
        const Turn turn{pose % 4 * 90, pose >= 4};
        EXPECT_EQ(turned({dot, dot.size()}, turn).pixels(turned(cv::Point2f(2, 1), dot.size(), turn))[0], 9) << pose;
    }
}

TEST(Load, AProgressiveJpegAtAnEighthMatchesTheBaselineOneInAnyOrderOfScans) {
    const Scratch dir;
    dir.write("late-means", "0: 0 0 0 0; 0: 1 63 0 1; 0: 1 63 1 0; 1: 0 0 0 0; 2: 0 0 0 0; 1: 1 63 0 0; 2: 1 63 0 0;");
    const LoadOptions eighth{.min_long_side = 100};
    const cv::Mat3b baseline = load_photo(twinkle_photo(2), eighth).pixels;
    for (const std::vector<std::string>& command :
         {std::vector<std::string>{"jpegtran", "-progressive", twinkle_photo(2)},
          {"jpegtran", "-scans", "late-means", twinkle_photo(2)}}) {
        const std::string file = run(command, dir.path()).out;
        const double difference = cv::norm(decode_photo(as_byte_view(file), eighth).pixels, baseline, cv::NORM_L1);
        EXPECT_LT(difference / (3.0 * baseline.total()), 2) << command[1];
        EXPECT_THROW(decode_photo(as_byte_view(file).first(file.size() - 100), eighth), Failure);
    }
}

TEST(Load, RotateTurnsClockwiseAfterTheFilesOwnOrientation) {
    const std::string mirrored = with_exif(std::string(as_text(encode_jpeg(quarters()))), 2);
    EXPECT_EQ(look_at(decode_photo(as_byte_view(mirrored), {.rotate = 90})), "WGBR tall");
    EXPECT_EQ(look_at(photo_from_pixels(quarters(), {.rotate = 270})), "GWRB tall");
}

TEST(Load, AMotionClipAfterAJpegIsIgnored) {
    EXPECT_EQ(look_at(decoded(converted("jpg") + std::string(4, '\0') + "ftypmp42\xFF\xD8\xFF\xC2 more")), "RGBW wide");
}

TEST(Load, AJpegWithItsEndRestoredAfterACutIsNotReadAsHalfGrey) {
    const std::string file = contents(twinkle_photo(1));
    EXPECT_THAT(error_of([&] { decoded(file.substr(0, file.size() / 2) + "\xFF\xD9"); }), HasSubstr("cut off"));
}

TEST(Load, LargePicturesAreReducedButKeepTheirFullSize) {
    const cv::Mat3b large = quarters({1000, 600});
    for (const Bytes& file : {encode_jpeg(large), encode_png(large)}) {
        const Photo photo = decode_photo(file, {.min_long_side = 240});
        EXPECT_EQ(photo.pixels.size(), cv::Size(250, 150));
        EXPECT_EQ(photo.full_size, large.size());
        EXPECT_EQ(look_at(photo), "RGBW wide");
    }
}

TEST(Load, APngComesBackUnchanged) {
    cv::Mat3b noise(31, 17);
    cv::randu(noise, 0, 256);
    EXPECT_EQ(cv::norm(decode_photo(encode_png(noise)).pixels, noise), 0);
}

TEST(Load, AHugePictureIsRefusedFromItsHeader) {
    std::string jpeg(as_text(encode_jpeg(quarters())));
    jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "N N ");  // 0x4E20 is 20000
    std::string bmp = converted("bmp3");
    bmp.replace(18, 8, std::string(" N\0\0 N\0\0", 8));
    for (const std::string& file : {jpeg, bmp}) {
        EXPECT_THAT(error_of([&] { decoded(file); }), HasSubstr("20000x20000, over the limit of 260 megapixels"));
    }
}

TEST(Load, OtherFilesAreRefused) {
    EXPECT_THAT(error_of([] { decoded(""); }), HasSubstr("empty"));
    EXPECT_THAT(error_of([] { decoded("BMW service record, 2024"); }), HasSubstr("not a picture"));
}

}  // namespace notebar::testing
