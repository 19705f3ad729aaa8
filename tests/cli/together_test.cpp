#include <regex>

#include "cli/program.h"

namespace notebar::testing {
using namespace ::testing;

class Together : public Program {
protected:
    void SetUp() override {
        dir.write("tune.json",
                  R"({"bars": [{"steps": 4, "notes": [{"step": 0, "pitch": "C5"}, {"step": 1, "pitch": "E4"},
                                            {"step": 2, "pitch": "G4"}, {"step": 3, "pitch": "A4"}]}]})");
        dir.write("bass.json", R"({"instrument": "cello", "tempo": 50,
                                   "bars": [{"steps": 2, "notes": [{"step": 0, "pitch": "D3", "length": 2}]}]})");
    }

    Sound heard(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), {"render", "-o", "heard.wav"});
        output_of(arguments);
        return read_sound(dir / "heard.wav");
    }

    // By FFmpeg's meter, of the file last heard.
    double lufs() const {
        const std::string log = shell("ffmpeg -nostats -i heard.wav -af ebur128=framelog=verbose -f null -").err;
        std::smatch match;
        EXPECT_TRUE(std::regex_search(log, match, std::regex("I: +(-[0-9.]+) LUFS"))) << log;
        return std::stod(match[1]);
    }

    static Sound right_side(Sound sound) {
        std::rotate(sound.samples.begin(), sound.samples.begin() + 1, sound.samples.end());
        return sound;
    }
};

TEST_F(Together, ALayerSoundsAlongLoopedAndOnItsOwnSide) {
    const Sound song = heard({"--with", "bass.json", "tune.json", "--strict"});
    EXPECT_EQ(song.seconds(), 2.5);
    for (const double start : {0.2, 1.2}) {
        const double left = song.strength(note_hertz(50), start, 0.25);
        EXPECT_GT(left, 0.005);
        EXPECT_GT(right_side(song).strength(note_hertz(50), start, 0.25), 1.3 * left);
    }
    EXPECT_GT(song.strength(note_hertz(64), 0.55, 0.3), 1.3 * right_side(song).strength(note_hertz(64), 0.55, 0.3));
}

TEST_F(Together, APhotoKeepsItsOwnRowsAndInstrumentWhateverTheSongsFlagsSay) {
    const std::string photo = fixture("twinkle/twinkle-1.jpg");
    const nlohmann::json score =
        score_of({photo, "--notes", "kick snare hat clap tom crash ride", "--with", photo, "--with", "bass.json"});
    EXPECT_EQ(score["parts"], nlohmann::json({"", "twinkle-1", "bass"}));
    std::string tune;
    for (const auto& note : score["bars"][0]["notes"]) {
        if (note.value("part", "") != "twinkle-1") continue;
        tune += note["pitch"].get<std::string>();
        EXPECT_EQ(note["instrument"], "piano");
    }
    EXPECT_EQ(tune, "C4C4G4G4A4A4G4");
}

TEST_F(Together, LayersAreTracksInMidiAndStavesOnTheSheet) {
    output_of({"render", "tune.json", "--with", "bass.json", "-o", "song.mid"});
    const nlohmann::json bass = score_of({"song.mid", "--track", "2"});
    EXPECT_EQ(bass["bars"][0]["notes"].size(), 2);
    EXPECT_EQ(bass["bars"][0]["notes"][1]["pitch"], "D3");
    output_of({"sheet", "tune.json", "--with", "bass.json", "-o", "song.musicxml"});
    EXPECT_THAT(contents(dir / "song.musicxml"), ContainsRegex("<part-name>Piano<.*<part-name>bass<"));
}

TEST_F(Together, ALayerIsAnInputThatNoOutputReplacesAndThatMustBeReadable) {
    expect_refusal({"detect", "tune.json", "--with", "bass.json", "-o", "bass.json"}, 2, "bass.json");
    expect_refusal({"render", "tune.json", "--with", "none.jpg", "-o", "song.wav"}, 1, "none.jpg");
}

TEST_F(Together, BatchPlaysALayerWithEveryPieceOnceAndRedoesThemWhenItChanges) {
    std::filesystem::create_directory(dir / "class");
    std::filesystem::copy(fixture("twinkle/twinkle-1.jpg"), dir / "class/ann.jpg");
    const auto notes = [&] {
        output_of({"batch", "class", "-o", "out", "--with", "bass.json"});
        return nlohmann::json::parse(contents(dir / "out/report.json"))["pieces"][0]["notes"];
    };
    EXPECT_EQ(notes(), 7 + 4);
    dir.write("bass.json", R"({"bars": [{"steps": 4, "notes": [{"step": 0, "pitch": "D3"}]}]})");
    EXPECT_EQ(notes(), 7 + 2);
    dir.write("out/ann.json", contents(dir / "out/ann.json") + "// looked over\n");
    EXPECT_EQ(notes(), 7 + 2);
}

TEST_F(Together, ALoopIsAsLongAsTheSongAndIsOneRoundOfItsEndlessRepeat) {
    for (const char* instrument : {"piano", "vibraphone", "drums"}) {
        const Sound loop = heard({"tune.json", "--instrument", instrument, "--gain", "-9", "--loop"});
        const Sound many = heard({"tune.json", "--instrument", instrument, "--gain", "-9", "--repeat", "7"});
        ASSERT_EQ(loop.seconds(), 2);
        int furthest = 0;
        for (std::size_t i = 0; i < loop.samples.size(); ++i)
            furthest = std::max(furthest, std::abs(loop.samples[i] - many.samples[3 * loop.samples.size() + i]));
        EXPECT_LE(furthest, 1) << instrument;
    }
}

TEST_F(Together, ALoopHasNoClickAtItsSeamAtAnyTempoEvenWhenLimited) {
    dir.write("pad.json", R"({"instrument": "ocarina", "bars": [{"steps": 3, "notes": [{"step": 0, "pitch": "C4"},
                              {"step": 2, "pitch": "G3", "length": 2}]}]})");
    for (const char* tempo : {"97", "133.3", "1000"}) {
        const Sound loop = heard({"pad.json", "--tempo", tempo, "--gain", "18", "--loop"});
        EXPECT_NEAR(loop.seconds(), 180 / std::stod(tempo), 1. / 44100);
        const auto count = std::ssize(loop.samples);
        const auto bend = [&](std::ptrdiff_t at) {
            return std::abs(loop.samples[(at + 2) % count] - 2 * loop.samples[at] +
                            loop.samples[(at + count - 2) % count]);
        };
        int usual = 0;
        for (std::ptrdiff_t at = count - 4000; at < count - 1000; at += 2) usual = std::max(usual, bend(at));
        EXPECT_GT(loop.strength(note_hertz(55), 0, 0.05), 0.05) << "the last note is carried round";
        EXPECT_LT(std::max(bend(0), bend(count - 2)), 2 * usual) << tempo;
    }
}

TEST_F(Together, InstrumentsAreWithinThreeUnitsOfLoudness) {
    std::vector<double> levels;
    for (const char* name : {"piano", "violin", "xylophone", "trumpet", "marimba", "flute", "acoustic-guitar-nylon",
                             "clarinet", "glockenspiel", "music-box", "church-organ", "tuba"}) {
        heard({"tune.json", "--repeat", "3", "--instrument", name});
        levels.push_back(lufs());
    }
    dir.write("beat.json", R"({"instrument": "drums", "bars": [{"steps": 4, "notes": [{"step": 0, "pitch": "kick"},
        {"step": 1, "pitch": "closed-hi-hat"}, {"step": 2, "pitch": "snare"}, {"step": 3, "pitch": "hand-clap"}]}]})");
    heard({"beat.json", "--repeat", "3"});
    levels.push_back(lufs());
    EXPECT_LE(std::ranges::max(levels) - std::ranges::min(levels), 3) << PrintToString(levels);
}

TEST_F(Together, BakedNotesAreTheSoundFontsOwnAndOthersStillPlayBesideThem) {
    // Naming the usual tempo is enough to have the SoundFont opened at once.
    const std::string twinkle = fixture("twinkle");
    EXPECT_TRUE(heard({twinkle}).samples == heard({twinkle, "--tempo", "120"}).samples);
    EXPECT_TRUE(heard({twinkle, "--with", "bass.json"}).samples ==
                heard({twinkle, "--with", "bass.json", "--tempo", "120"}).samples);
    const auto opens_it = [&](const std::string& flags) {
        return shell("LD_DEBUG=files \"$0\" render tune.json -o x.wav " + flags).err.find("libfluidsynth") !=
               std::string::npos;
    };
    EXPECT_FALSE(opens_it(""));
    EXPECT_TRUE(opens_it("--with bass.json"));
}

TEST_F(Together, ABellRingsOnInsideASongAndAFluteStops) {
    dir.write("one.json", R"({"bars": [{"steps": 6, "notes": [{"step": 0, "pitch": "C5"}]}]})");
    const auto remains = [&](const char* instrument) {
        const Sound sound = heard({"one.json", "--instrument", instrument});
        EXPECT_EQ(sound.seconds(), 3.5);
        return sound.strength(note_hertz(72), 1.2, 0.3) / sound.strength(note_hertz(72), 0.1, 0.3);
    };
    EXPECT_GT(remains("vibraphone"), 0.1);
    EXPECT_EQ(remains("flute"), 0);
}

TEST_F(Together, NotesAreNamedInTheirKeyAndTheScoreKeepsItsSharps) {
    const std::vector<std::string> call{fixture("twinkle/twinkle-1.jpg"), "--notes", "C D Eb F G Ab Bb"};
    const auto text = [&](const char* notes) {
        return output_of({"detect", call[0], "--notes", notes, "--format", "text"});
    };
    EXPECT_THAT(text("C D Eb F G Ab Bb"),
                AllOf(HasSubstr("Eb4"), HasSubstr("Ab4"), HasSubstr("Bb4"), Not(HasSubstr("#"))));
    EXPECT_THAT(text("D E F G A Bb C#"), AllOf(HasSubstr("Bb4"), HasSubstr("C#5")));
    EXPECT_THAT(text("E F# G# A B C# D#"), AllOf(HasSubstr("G#4"), HasSubstr("D#5")));
    EXPECT_EQ(score_of(call)["bars"][0]["pitches"][2], "D#4");
}

}  // namespace notebar::testing
