#include "score/score_json.h"

#include <gmock/gmock.h>

#include <random>

#include "helpers/scratch.h"

namespace notebar::testing {
using namespace ::testing;
namespace {

StoredScore score_with_note(const std::string& note) {
    return parse_score(as_byte_view("{\"bars\": [{\"steps\": 8, \"notes\": [\n" + note + "]}]}"));
}

Score random_score(std::mt19937& random) {
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    const auto maybe = [&](auto value) { return below(2) ? std::optional(value) : std::nullopt; };
    const auto instrument = [&] { return below(5) ? Instrument{below(128)} : Instrument{.drums = true}; };
    Score score{10 + below(9000) / 11.0, 1 + below(48), instrument(), maybe(Metre{1 + below(12), 1 << below(5)})};
    score.bars.resize(1 + below(4));
    for (Bar& bar : score.bars) {
        bar = {below(2) ? "\"é\\\n</楽>.jpg" : "", 1 + below(64), maybe(1 + below(24)),
               maybe(Corners{{{below(4000) / 7.0, -2}, {3, 4}, {5, 6}, {7, 8}}})};
        bar.doubts.resize(below(3), {.saved_words = "step 1, C4: // doubt"});
        bar.notes.resize(below(12));
        for (Note& note : bar.notes) {
            note = {below(bar.steps),
                    maybe(below(24)),
                    {below(128)},
                    (1 + below(99)) / 3.0,
                    maybe(instrument()),
                    maybe(1 + below(127)),
                    maybe(static_cast<Color>(below(9))),
                    maybe(static_cast<Shape>(below(5))),
                    maybe(below(101) / 100.0)};
        }
    }
    return score;
}

}  // namespace

TEST(ScoreJson, RandomScoresComeBackTheSame) {
    std::mt19937 random(4);
    for (int round = 0; round < 300; ++round) {
        const Score score = random_score(random);
        const StoredScore read = parse_score(as_byte_view(score_json(score)));
        ASSERT_EQ(read.score, score) << score_json(score);
        ASSERT_THAT(read.warnings, IsEmpty());
    }
}

TEST(ScoreJson, TheKeptScoreOfFormat1StillOpens) {
    const StoredScore stored = parse_score(as_byte_view(contents(fixture("format-1/score.json"))));
    const Bar first{"bar1.jpg",
                    8,
                    7,
                    Corners{{{212, 140}, {1230, 171}, {1204, 955}, {190, 921}}},
                    {{0, 0, {60}, 1, {}, {}, Color::red, Shape::circle, 0.99},
                     {2, 3, {66}, 2, Instrument{73}, 80, Color::blue, Shape::square, 0.6}},
                    {{.saved_words = "step 3, between F4 and G4: a magnet lies on the line"}}};
    const Bar second{.steps = 4, .notes = {{.step = 1, .pitch = {70}}, {3, {}, {38}, 0.5, Instrument{.drums = true}}}};
    EXPECT_EQ(stored.score, (Score{90, 2, Instrument{12}, Metre{3, 4}, {first, second}}));
    EXPECT_THAT(stored.warnings, IsEmpty());
}

TEST(ScoreJson, EachNoteIsOnALineOfItsOwn) {
    EXPECT_THAT(score_json(score_with_note(R"({"step": 1, "pitch": "db4"})").score),
                HasSubstr("\n        {\"step\": 1, \"pitch\": \"C#4\", \"length\": 1}\n"));
}

TEST(ScoreJson, AValueOutOfRangeIsRefusedByLineAndKey) {
    EXPECT_EQ(error_of([] { score_with_note(R"({"step": 8, "pitch": "C4"})"); }),
              "line 2: \"bars[0].notes[0].step\" is 8; expected a whole number from 0 to 7");
    for (const char* note :
         {R"({"step": 0})", R"({"step": 0, "pitch": 60})", R"({"step": 0, "pitch": "C4", "length": 0})",
          R"({"step": 0, "pitch": "C4", "velocity": 128})", R"({"step": 0, "pitch": "C4", "color": "pink"})"}) {
        EXPECT_THAT(error_of([&] { score_with_note(note); }), StartsWith("line 2: \"bars[0].notes[0]"));
    }
}

TEST(ScoreJson, AMisspeltKeyIsAWarning) {
    EXPECT_THAT(score_with_note(R"({"step": 0, "pitch": "C4", "lenght": 2})").warnings,
                ElementsAre(HasSubstr("did you mean \"length\"")));
}

TEST(ScoreJson, ANewerFormatSaysSoWhateverItsBarsHold) {
    EXPECT_THAT(error_of([] { parse_score(as_byte_view(R"({"bars": [7], "notebar_score": 2})")); }),
                HasSubstr("update notebar"));
}

}  // namespace notebar::testing
