// What phones and clouds hand over, made here by FFmpeg and zip.
#include "cli/program.h"
#include "helpers/heic_tiles.h"
#include "photo/load/load.h"
#include "support/shared_library.h"

namespace notebar::testing {
namespace {

using ::testing::HasSubstr;

class Phone : public Program {
protected:
    void ffmpeg(const std::string& arguments) const {
        const Finished finished = shell("ffmpeg -v error -y " + arguments);
        ASSERT_EQ(finished.status, 0) << finished.err;
    }

    std::string heard_in(const std::string& file) const {
        const nlohmann::json report = nlohmann::json::parse(output_of({"listen", file, "--format", "json"}));
        std::string names;
        for (const auto& note : report["notes"]) names += note["pitch"].get<std::string>();
        return names;
    }

    // A copy of the program that has none of its modules.
    Finished without_modules(const std::string& arguments) const {
        return shell(R"(cp "$0" bare && ./bare )" + arguments);
    }

    const std::filesystem::path board = dir.copy(twinkle_photo(1), "board.jpg");
    const std::string tune = "C4C4G4G4A4A4G4";
};

TEST_F(Phone, ARecordingIsHeardWholeInAnyContainer) {
    output_of({"render", board, "-o", "tune.wav"});
    for (const char* file : {"a.m4a", "a.aac", "a.webm"}) {
        ffmpeg(std::string("-i tune.wav ") + file);
        EXPECT_EQ(heard_in(file), tune) << file;
    }
    ffmpeg("-i tune.wav -c:a aac a.3gp");
    ffmpeg("-f lavfi -i color=size=64x64:duration=4 -i tune.wav film.mp4");
    // With no length header, and a first frame far larger than the rest.
    ffmpeg("-f lavfi -i anullsrc=r=44100 -t 0.2 -b:a 320k -write_xing 0 -id3v2_version 0 -f mp3 - > piped.mp3");
    ffmpeg("-i tune.wav -ar 44100 -b:a 64k -write_xing 0 -id3v2_version 0 -f mp3 - >> piped.mp3");
    for (const char* file : {"a.3gp", "film.mp4", "piped.mp3"}) EXPECT_EQ(heard_in(file), tune) << file;

    ffmpeg("-i tune.wav -movflags faststart whole.m4a");
    dir.write("cut.m4a", contents(dir / "whole.m4a").substr(0, contents(dir / "whole.m4a").size() / 2));
    expect_refusal({"listen", "cut.m4a"}, 1, "cut off");
    EXPECT_THAT(without_modules("listen a.m4a").err, HasSubstr("install libavformat"));
}

TEST_F(Phone, APlaylistLeadsToNoOtherFile) {
    output_of({"render", board, "-o", "tune.wav"});
    dir.write("list.m4a", "ffconcat version 1.0\nfile tune.wav\n");
    expect_refusal({"listen", "list.m4a"}, 1, "not audio");
}

TEST_F(Phone, SamplesMayBeVoiceMemos) {
    std::filesystem::create_directory(dir / "voice");
    ffmpeg("-f lavfi -i sine=440:duration=1 voice/A4.m4a");
    output_of({"render", board, "--samples", "voice", "-o", "song.wav"});
    EXPECT_EQ(read_sound(dir / "song.wav").strongest_note(1.1, 0.3, 55, 80), 67);
}

TEST_F(Phone, ASongGoesHomeAsMp3) {
    output_of({"render", board, "-o", "song.mp3"});
    ffmpeg("-i song.mp3 back.wav");
    EXPECT_EQ(heard_in("back.wav"), tune);
    EXPECT_NEAR(read_sound(dir / "back.wav").seconds(), 4.5, 0.06);
    dir.write("fine.json", R"({"audio": {"sample_rate": 96000}})");
    expect_refusal({"render", board, "--preset", "fine.json", "-o", "fine.mp3"}, 2, "MP3 has no sample rate of 96000");
}

TEST_F(Phone, AHeicFromIos18IsReadAlsoWithoutFfmpeg) {
    HeicBuilder heic = in_heic_tiles(load_photo(board, {.rotate = 270}).pixels, 512);
    heic.transforms = {{"irot", 3}};
    heic.has_tone_map = true;
    dir.write("board.heic", heic.file());
    const std::string expected = output_of({"render", board, "-o", "-"});
    EXPECT_TRUE(output_of({"render", "board.heic", "--rotate", "0", "--strict", "-o", "-"}) == expected);
    EXPECT_TRUE(without_modules("render board.heic --rotate 0 --strict -o -").out == expected);
}

TEST_F(Phone, AMissingLibraryIsNamedByItsPackage) {
    EXPECT_EQ(debian_package_of("libSDL2-2.0.so.0"), "libsdl2-2.0-0");
    EXPECT_EQ(debian_package_of("libopencv_videoio.so.406"), "libopencv-videoio406");
    EXPECT_THAT(error_of([] { SharedLibrary("libnosuch.so.3", "this"); }), HasSubstr("apt install libnosuch3"));
}

TEST_F(Phone, AVideoIsTurnedAsItsFileSays) {
    ffmpeg("-loop 1 -i board.jpg -t 1 -r 10 -vf scale=640:-2 upright.mp4");
    const std::string expected = notebar({"live", "upright.mp4", "-o", "take.wav", "-v", "--rotate", "0"}).err;
    EXPECT_THAT(expected, HasSubstr("C4 C4 G4 G4 A4 A4 G4 ."));
    // The cosine and the sine of the clockwise turn that sets the stored picture upright. They go into the track's
    // matrix by hand, since no flag of FFmpeg's does that in all of its versions.
    for (const auto& [filter, cosine, sine] :
         {std::tuple{"transpose=clock", 0, -1}, {"transpose=cclock", 0, 1}, {"hflip,vflip", -1, 0}}) {
        ffmpeg(std::string("-i upright.mp4 -vf ") + filter + " stored.mp4");
        std::string video = contents(dir / "stored.mp4");
        std::size_t at = video.rfind("tkhd") + 44;
        for (const int whole : {cosine, sine, 0, -sine, cosine}) {
            video.replace(at, 4, {static_cast<char>(whole >> 8), static_cast<char>(whole), 0, 0});
            at += 4;
        }
        dir.write("turned.mp4", video);
        EXPECT_EQ(notebar({"live", "turned.mp4", "-o", "take.wav", "-v", "--rotate", "0"}).err, expected) << filter;
    }
}

TEST_F(Phone, OnlyAVideoThatIsCutOffIsSaidToBreakOff) {
    ffmpeg("-loop 1 -i board.jpg -t 4 -r 10 -vf scale=480:-2 -c:v mpeg4 -q:v 3 -g 30 -movflags faststart whole.mp4");
    ffmpeg("-ss 2 -i whole.mp4 -c copy trimmed.mp4");
    ffmpeg("-i whole.mp4 -f lavfi -i sine=duration=7 -c:v copy -c:a flac longer.mkv");
    ffmpeg("-i whole.mp4 -vf 'setpts=PTS+gte(N\\,20)*10/TB' -fps_mode vfr -c:v mpeg4 -q:v 3 gap.mp4");
    for (const auto& [file, seconds] : {std::pair{"trimmed.mp4", 2}, {"longer.mkv", 4}, {"gap.mp4", 14}}) {
        output_of({"live", file, "-o", "take.wav", "--strict"});
        EXPECT_NEAR(read_sound(dir / "take.wav").seconds(), seconds, 0.15) << file;
    }
    dir.write("cut.mp4", contents(dir / "whole.mp4").substr(0, contents(dir / "whole.mp4").size() * 2 / 3));
    EXPECT_THAT(notebar({"live", "cut.mp4", "-o", "take.wav"}).err, HasSubstr("breaks off"));
}

TEST_F(Phone, AZipGivesWhatItsFolderWould) {
    dir.copy(twinkle_photo(1), "Class 2b/ada.jpg");
    dir.copy(twinkle_photo(2), "Class 2b/bö.jpg");
    dir.write("Class 2b/broken.jpg", "no photo");
    const Finished finished =
        shell(R"(zip -qr photos.zip "Class 2b"; "$0" batch "Class 2b" -o plain --format mp3 -q 2>/dev/null
        "$0" batch photos.zip -o zipped --format mp3; diff -r plain zipped)");
    EXPECT_EQ(finished.status, 0) << finished.out;
    EXPECT_THAT(finished.err, HasSubstr("3 photos: 2 ok, 0 doubtful, 1 failed"));
    EXPECT_THAT(finished.err, ::testing::Not(HasSubstr("unpacked")));
    EXPECT_THAT(notebar({"batch", "photos.zip", "-o", "zipped", "--format", "mp3"}).err, HasSubstr("2 up to date"));
}

TEST_F(Phone, AZipThatIsDamagedLockedTooLargeOrLeadsOutsideLeavesNothing) {
    shell(R"(mkdir in; cd in; zip -q ../outside.zip ../board.jpg; cd ..; zip -q -P secret locked.zip board.jpg
        zip -q whole.zip board.jpg; head -c 9000 whole.zip > cut.zip; cd in; touch {1..10001}; zip -qm ../many.zip *)");
    // Three entries that each state 4 GB.
    shell("cp board.jpg b.jpg; cp board.jpg c.jpg; zip -q huge.zip board.jpg b.jpg c.jpg");
    std::string huge = contents(dir / "huge.zip");
    for (std::size_t at = 0; (at = huge.find("PK\1\2", at + 1)) != std::string::npos;) huge[at + 27] = '\xF0';
    dir.write("huge.zip", huge);
    for (const auto& [file, cause] : {std::pair{"outside.zip", "leads out of the archive"},
                                      {"locked.zip", "password"},
                                      {"cut.zip", "cut off"},
                                      {"many.zip", "limit of 10000"},
                                      {"huge.zip", "GB, over the limit"}})
        expect_refusal({"batch", file, "-o", "out"}, 1, cause);
}

TEST_F(Phone, LilyPondRunsInEnglishWhateverTheUsersLanguage) {
    std::filesystem::permissions(
        dir.write("bin/lilypond", "#!/bin/sh\necho \"$LC_ALL/$LANGUAGE/$LC_MESSAGES\"; exit 1\n"),
        std::filesystem::perms::owner_all);
    EXPECT_THAT(shell(R"(PATH=$PWD/bin LANGUAGE=de LC_MESSAGES=de_DE.UTF-8 "$0" sheet board.jpg -o song.pdf)").err,
                HasSubstr("\"C.UTF-8//\""));
}

#ifndef __SANITIZE_ADDRESS__  // which reserves terabytes of addresses
TEST_F(Phone, ALimitOnMemoryEndsInAResultOrAnErrorAndNeverInASignal) {
    dir.copy(twinkle_photo(2), "other.jpg");
    const Finished finished = shell(R"(for limit in $(seq 100000 6500 230000); do
        for call in "render board.jpg -o song.wav" "batch . -o out --force"; do
            (ulimit -v $limit; exec "$0" $call 2>/dev/null); status=$?
            ((status <= 1)) || echo "$limit $call: $status"
        done; done)");
    EXPECT_EQ(finished.out, "");
}
#endif

}  // namespace
}  // namespace notebar::testing
