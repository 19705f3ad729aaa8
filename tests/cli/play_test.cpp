#include <csignal>
#include <cstring>

#include "cli/program.h"
#include "cli/pseudo_terminal.h"
#include "jobs/live/film.h"
#include "photo/load/encode.h"

namespace notebar::testing {
namespace {

// SDL's disk driver stands in for the speakers: it writes what they would get to heard.raw, at their pace.
class Aloud : public Program {
protected:
    static std::vector<std::string> aloud(std::vector<std::string> arguments, const std::string& device = "heard.raw") {
        arguments.insert(arguments.begin(),
                         {"env", "SDL_AUDIODRIVER=disk", "SDL_DISKAUDIOFILE=" + device, NOTEBAR_PROGRAM});
        return arguments;
    }

    // From the first sample that is not zero, since the device starts before the song.
    static std::vector<std::int16_t> from_first_sound(std::vector<std::int16_t> samples) {
        samples.erase(samples.begin(), std::ranges::find_if(samples, [](int sample) { return sample != 0; }));
        return samples;
    }

    std::vector<std::int16_t> heard(size_t count) const {
        const std::string bytes = contents(dir / "heard.raw");
        std::vector<std::int16_t> samples(bytes.size() / 2);
        std::memcpy(samples.data(), bytes.data(), 2 * samples.size());
        samples = from_first_sound(samples);
        samples.resize(count);
        return samples;
    }

    const std::filesystem::path score = dir.write("song.json", R"({"tempo": 480, "bars": [
        {"steps": 2, "notes": [{"step": 0, "pitch": "C4"}, {"step": 1, "pitch": "E4"}]},
        {"steps": 2, "notes": [{"step": 1, "pitch": "G4"}]}]})");
};

using Play = Aloud;
using Live = Aloud;

TEST_F(Play, TheSpeakersGetWhatRenderWrites) {
    ASSERT_EQ(run(aloud({"play", score, "--transpose", "3", "--instrument", "flute"}), dir.path()).status, 0);
    output_of({"render", score, "--transpose", "3", "--instrument", "flute", "-o", "song.wav"});
    const auto written = from_first_sound(read_sound(dir / "song.wav").samples);
    EXPECT_TRUE(heard(written.size()) == written);
}

TEST_F(Play, ALoopHasNoGapAndItsPlayheadGoesRound) {
    PseudoTerminal terminal(aloud({"play", score, "--loop"}), dir.path());
    for (int round = 0; round < 4; ++round) {
        for (const char* text : {"bar 1 of 2", "\x1b[K    ^", "bar 2 of 2"}) ASSERT_TRUE(terminal.shows(text)) << text;
    }
    terminal.type("q");
    EXPECT_EQ(terminal.wait(), 0);
    EXPECT_TRUE(terminal.is_restored());
    output_of({"render", score, "--repeat", "4", "-o", "song.wav"});
    auto written = from_first_sound(read_sound(dir / "song.wav").samples);
    written.resize(3 * 44100);  // three rounds of half a second, in stereo
    EXPECT_TRUE(heard(written.size()) == written);
}

TEST_F(Play, TheTerminalIsRestoredAfterAnySignal) {
    for (const auto& [number, status] : {std::pair(SIGINT, 0), {SIGTERM, 0}, {SIGUSR1, 128 + SIGUSR1}}) {
        PseudoTerminal terminal(aloud({"play", score, "--loop"}), dir.path());
        ASSERT_TRUE(terminal.shows("bar 1 of 2"));
        EXPECT_FALSE(terminal.is_restored());
        terminal.signal(number);
        EXPECT_EQ(terminal.wait(), status);
        EXPECT_TRUE(terminal.is_restored()) << number;
    }
}

TEST_F(Play, NoSoundDeviceGetsOneClearLine) {
    const Finished finished = run(aloud({"play", score}, "no/such/place"), dir.path());
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, ::testing::MatchesRegex("notebar: error: no sound device[^\n]*notebar render`\n"));
}

TEST_F(Live, AVideoIsRecordedOnItsOwnClockWithNoDevice) {
    Film film;
    bool moved = false;
    // A bar lasts 2 s. The hand is over the G4s as they are due, leaves 0.3 s before step 3 comes round, and the
    // camera is bumped just after.
    write_video(dir / "film.y4m", 4, [&](double now) {
        if (now > 1.5 && !std::exchange(moved, true)) film.move_magnet({2, 4}, {2, 2});
        cv::Mat3b frame = film.still();
        if (now > 0.2 && now < 2.2) film.draw_hand(frame, film.place({2, 6}));
        return now > 2.8 ? jolted(frame, {22, -14}, 3) : frame;
    });
    ASSERT_EQ(run(aloud({"live", "film.y4m", "--tempo", "240", "-o", "take.wav"}, "no/such/place"), dir.path()).status,
              0);
    const Sound take = read_sound(dir / "take.wav");
    EXPECT_EQ(take.frames(), 4 * 44100);
    const std::vector<int> keys{60, 60, 67, 67, 69, 69, 67, 0, 60, 60, 64, 67, 69, 69, 67};
    for (size_t step = 0; step < keys.size(); ++step) {
        if (keys[step] == 0) continue;
        EXPECT_EQ(take.strongest_note(0.25 * step + 0.03, 0.2, 60, 71), keys[step]) << "step " << step;
    }
    EXPECT_GT(take.strength(note_hertz(60), 0, 0.02), 0.01);
}

TEST_F(Live, AnAuditionSoundsAMovedMagnetAtOnce) {
    Film film;
    const cv::Mat3b before = film.still();
    film.move_magnet({6, 4}, {6, 3});
    write_video(dir / "film.y4m", 0.8, [&](double now) { return now < 0.3 ? before : film.still(); });
    output_of({"live", "film.y4m", "--audition", "-o", "take.wav"});
    const Sound take = read_sound(dir / "take.wav");
    EXPECT_GT(take.strength(note_hertz(65), 0.45, 0.15), 10 * take.strength(note_hertz(65), 0.15, 0.15));
}

TEST_F(Live, KeysSaveASongThatRenderReadsAndTheNextRunKeeps) {
    const Film film({480, 360});
    const Bytes picture = encode_jpeg(film.still());
    std::string frames;  // Motion JPEG with no container plays at 25 frames a second
    for (int frame = 0; frame < 25 * 30; ++frame) frames += as_text(picture);
    dir.write("film.mjpeg", frames);
    const std::vector<std::string> command = aloud({"live", "film.mjpeg", "--save", "slots.json"});

    PseudoTerminal terminal(command, dir.path());
    ASSERT_TRUE(terminal.shows("board in view"));
    terminal.type("s1s3s4\x1b[A+4");
    ASSERT_TRUE(terminal.shows("slot 4 is off"));
    const nlohmann::json song = score_of({"slots.json", "--strict"});  // while it still runs
    EXPECT_EQ(song["tempo"], 130);
    ASSERT_EQ(song["bars"].size(), 2U);
    EXPECT_EQ(song["bars"][1]["notes"][2]["pitch"], "G4");
    terminal.type("m");
    EXPECT_TRUE(terminal.shows("song, slot 1"));
    terminal.type("q");
    EXPECT_EQ(terminal.wait(), 0);
    EXPECT_TRUE(terminal.is_restored());

    PseudoTerminal again(command, dir.path());
    EXPECT_TRUE(again.shows("1:on   2:-    3:on   4:off"));
    again.type("c");
    EXPECT_TRUE(again.shows("1:-    2:-    3:-    4:-"));
    again.type("\x03");
    EXPECT_EQ(again.wait(), 0);
    EXPECT_TRUE(nlohmann::json::parse(contents(dir / "slots.json"))["bars"].empty());
}

TEST_F(Live, BadSourcesGetOneClearLine) {
    write_video(dir / "wall.y4m", 0.2, [](double) { return cv::Mat3b(120, 160, cv::Vec3b::all(90)); });
    expect_refusal({"live", "9999"}, 1, "/dev/video9999: there is no such camera");
    expect_refusal({"live", "gone.mp4", "-o", "take.wav"}, 1, "gone.mp4");
    expect_refusal({"live", score, "-o", "take.wav"}, 1, "not a video");
    expect_refusal({"live", "wall.y4m", "-o", "take.wav"}, 1, "no frame shows a board");
    expect_refusal({"live", "wall.y4m", "-o", "take.wav", "-q", "--save", score}, 2, "was not saved by live");
}

}  // namespace
}  // namespace notebar::testing
