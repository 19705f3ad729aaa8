#include "sound/write/audio_writer.h"

#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "helpers/sound.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

Sound written(const std::filesystem::path& file, const Sound& sound) {
    AudioWriter writer(file, {sound.rate, sound.channels});
    writer.write(std::span(sound.samples).first(1000));
    writer.write(std::span(sound.samples).subspan(1000));
    writer.finish();
    return read_sound(file);
}

}  // namespace

TEST(AudioWriter, WavAndFlacHoldEverySample) {
    const Scratch dir;
    const Sound tone = sine(440, 1, 1, 32000);
    for (const auto& [name, mark] : {std::pair("a.WAV", "RIFF"), std::pair("a.flac", "fLaC")}) {
        EXPECT_TRUE(written(dir / name, tone).samples == tone.samples);
        EXPECT_THAT(contents(dir / name), StartsWith(mark));
    }
}

TEST(AudioWriter, OggHoldsTheSoundInTheSameBytesEachTime) {
    const Scratch dir;
    const Sound tone = sine(440, 0.5, 1, 44100);
    EXPECT_NEAR(written(dir / "a.ogg", tone).strength(440, 0.2, 0.5), 0.5, 0.02);
    EXPECT_EQ(written(dir / "b.ogg", tone).frames(), 44100);
    EXPECT_TRUE(contents(dir / "a.ogg") == contents(dir / "b.ogg"));
}

TEST(AudioWriter, AFullDiskFailsInEveryFormat) {
    const Scratch dir;
    for (const char* name : {"a.wav", "a.flac", "a.ogg"}) {
        std::filesystem::create_symlink("/dev/full", dir / name);
        EXPECT_THAT(error_of([&] { written(dir / name, sine(440, 0.5, 1, 44100)); }), HasSubstr("no space")) << name;
    }
}

}  // namespace notebar::testing
