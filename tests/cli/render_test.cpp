#include <random>

#include "cli/program.h"

namespace notebar::testing {
using namespace ::testing;

class Render : public Program {
protected:
    void SetUp() override {
        dir.write("a4.json", R"({"bars": [{"steps": 2, "notes": [{"step": 0, "pitch": "A4"}]}]})");
    }

    Sound heard(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), {"render", "-o", "heard.wav"});
        output_of(arguments);
        return read_sound(dir / "heard.wav");
    }
};

TEST_F(Render, ATempoChangeMovesTheNotesAfterItAndScalesWithTheFlag) {
    dir.write("slow.json",
              R"({"tempo": 240, "bars": [{"steps": 4, "tempo_changes": [{"step": 2, "tempo": 60}], "notes": []},
                                                      {"steps": 1, "notes": [{"step": 0, "pitch": "A4"}]}]})");
    for (const auto& [tempo, start] : {std::pair("240", 2.5), {"120", 5.0}}) {
        output_of({"render", "slow.json", "--tempo", tempo, "-o", "slow.wav"});
        const Sound sound = read_sound(dir / "slow.wav");
        EXPECT_EQ(sound.seconds(), start * 1.4 + 0.5);
        EXPECT_EQ(sound.strength(440, start - 0.2, 0.19), 0);
        EXPECT_GT(sound.strength(440, start, 0.1), 0.01);
    }
}

TEST_F(Render, TheTwinklePhotosSoundAsTheTuneWithEachNoteStruckOnTime) {
    const std::string tune = "CCGGAAG.FFEEDDC.GGFFEED.GGFFEED.CCGGAAG.FFEEDDC.";
    const Sound song = heard({fixture("twinkle")});
    EXPECT_EQ(song.rate, 44100);
    EXPECT_THAT(song.seconds(), AllOf(Ge(24), Le(25)));
    for (size_t step = 0; step < tune.size(); ++step) {
        const double start = 0.5 * static_cast<double>(step);
        if (tune[step] == '.') {
            EXPECT_LT(song.strength(note_hertz(song.strongest_note(start + 0.3, 0.2, 60, 71)), start + 0.3, 0.2),
                      0.005);
            continue;
        }
        const int note = 60 + static_cast<int>(std::string_view("C D EF G A B").find(tune[step]));
        EXPECT_EQ(song.strongest_note(start + 0.1, 0.3, 55, 71), note) << "step " << step;
        if (step == 0) continue;
        // A piano's attack is in its overtones; its fundamental swells later.
        const auto partials = [&](double from) {
            double sum = 0;
            for (int n = 1; n <= 6; ++n) sum += song.strength(n * note_hertz(note), from, 0.04);
            return sum;
        };
        EXPECT_GT(partials(start), 1.3 * partials(start - 0.04)) << "step " << step;
    }
}

TEST_F(Render, ClassicIsTheClampedSumOfTheSamplesBitForBit) {
    std::mt19937 random(7);
    std::vector<Sound> recordings;
    for (const char* name : {"C4", "D4", "E4"}) {
        Sound noise{32000, name[0] == 'D' ? 1 : 2};
        noise.samples.resize(name[0] == 'E' ? 9000 : 50000);  // shorter and longer than a step
        for (std::int16_t& sample : noise.samples) sample = static_cast<std::int16_t>(random());
        write_sound(dir.write(std::string("own/") + name + ".wav", ""), noise);
        recordings.push_back(noise);
    }
    dir.write("chords.json", R"({"bars": [{"steps": 8, "notes": [{"step": 0, "pitch": "C4"}, {"step": 7, "pitch": "C4"},
        {"step": 7, "pitch": "D4"}, {"step": 7, "pitch": "E4"}]}]})");
    std::vector<int> sum(8 * 32000);
    for (const auto& [step, note] : {std::pair(0, 0), {7, 0}, {7, 1}, {7, 2}}) {
        const Sound& recording = recordings[note];
        for (int i = 0; i < 32000 && i / 2 < recording.frames(); ++i) {
            sum[step * 32000 + i] += recording.samples[recording.channels == 2 ? i : i / 2];
        }
    }
    const Finished finished =
        notebar({"render", "chords.json", "--preset", "classic", "--samples", "own", "-o", "out.wav"});
    const auto clamped = [](int sample) { return std::clamp(sample, -32768, 32767); };
    EXPECT_TRUE(std::ranges::equal(read_sound(dir / "out.wav").samples, sum, {}, {}, clamped));
    const auto count = std::ranges::count_if(sum, [&](int sample) { return sample != clamped(sample); });
    EXPECT_THAT(finished.err, HasSubstr(" " + std::to_string(count) + " samples clamped"));
}

TEST_F(Render, FlagsChangeTheSound) {
    const Sound plain = heard({"a4.json"});
    const Sound changed =
        heard({"a4.json", "--tempo", "60", "--repeat", "2", "--transpose", "-2", "--instrument", "Flute"});
    EXPECT_NEAR(changed.seconds() - plain.seconds(), 3, 0.001);
    EXPECT_EQ(changed.strongest_note(2.5, 0.3, 55, 71), 67);
    EXPECT_GT(changed.strength(392, 0.8, 0.1), 0.5 * changed.strength(392, 0.2, 0.1));  // a flute does not die away
    EXPECT_NEAR(heard({"a4.json", "--gain", "-6"}).peak_db() - plain.peak_db(), -6, 0.05);
}

TEST_F(Render, PipesCarryTheSameBytesAsFiles) {
    heard({"a4.json"});
    EXPECT_TRUE(shell(R"("$0" detect a4.json | "$0" render - -o - | cat)").out == contents(dir / "heard.wav"));
}

TEST_F(Render, WithNoSoundFontABuiltInVoicePlaysAndSaysHowToGetThePiano) {
    const Finished finished = shell(R"(XDG_DATA_HOME=$PWD XDG_DATA_DIRS=$PWD "$0" render a4.json --strict -o out.wav)");
    EXPECT_THAT(finished.err, HasSubstr("timgm6mb-soundfont"));
    const Sound sound = read_sound(dir / "out.wav");
    EXPECT_EQ(sound.strongest_note(0.1, 0.3, 48, 84), 69);
    EXPECT_GT(sound.peak_db(), -14);
}

TEST_F(Render, BadInputGetsOneLineItsStatusAndNoFile) {
    dir.write("empty.jpg", "");
    dir.write("letter.jpg", "Dear Sir");
    dir.write("cut.jpg", contents(twinkle_photo(1)).substr(0, 50000));
    dir.write("bad.json", R"({"tempo": "fast"})");
    dir.write("nothing/.keep", "");
    prepare({"convert", "-size", "640x480", "xc:gray", "wall.png"}, dir.path());
    const auto refused = [&](std::vector<std::string> arguments, int status, const std::string& cause) {
        arguments.insert(arguments.begin(), {"render", "-o", "out.wav"});
        expect_refusal(arguments, status, cause);
    };
    refused({"a4.json", "missing.jpg"}, 1, "missing.jpg: no such file");
    refused({"empty.jpg"}, 1, "empty.jpg: the file is empty");
    refused({"letter.jpg"}, 1, "letter.jpg: not a photo");
    refused({"cut.jpg"}, 1, "cut.jpg: the JPEG file is cut off");
    refused({"wall.png"}, 1, "wall.png: no grid");
    refused({"nothing"}, 1, "nothing: no photos");
    refused({"a4.json", "--repeat", "30000"}, 1, "6 hours");
    refused({"a4.json", "--soundfont", "letter.jpg"}, 1, "letter.jpg: not a SoundFont");
    dir.write("cut.sf2", "RIFF\x01\x01\x01\x01sfbkLIST");
    refused({"a4.json", "--soundfont", "cut.sf2"}, 1, "cut.sf2: the SoundFont is cut off");
    refused({"a4.json", "--samples", "nothing"}, 1, "nothing: no recordings");
    refused({"a4.json", "-o", "no/out.wav"}, 1, "no/out.wav: cannot be written");
    refused({"a4.json", "-o", "out.aiff"}, 2, "out.aiff: unknown kind");
    refused({"a4.json", "--preset", "bad.json"}, 2, "bad.json: line 1: \"tempo\" is \"fast\"");
    refused({"a4.json", "--tempo", "nan"}, 2, "--tempo is \"nan\"");
    refused({"a4.json", "--grid", "8"}, 2, "--grid is \"8\"");
    refused({"a4.json", "--corners", "1,2,3"}, 2, "eight numbers");
    refused({"a4.json", "--tempi", "90"}, 2, "did you mean --tempo?");
}

TEST_F(Render, AFailedWriteLeavesTheEarlierFile) {
    dir.write("out.wav", "earlier");
    const Finished finished = shell(R"(ulimit -f 20; "$0" render a4.json -o out.wav)");
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, HasSubstr("out.wav: cannot be written"));
    EXPECT_EQ(contents(dir / "out.wav"), "earlier");
}

}  // namespace notebar::testing
