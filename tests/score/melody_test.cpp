#include "score/melody.h"

#include <gmock/gmock.h>

namespace notebar {
namespace {

// Keys, each with its length in eighths.
using Line = std::vector<std::pair<int, int>>;

Line repeated(const std::vector<int>& keys, int length) {
    Line line;
    for (int i = 0; i * length < 64; ++i) line.emplace_back(keys[i % keys.size()], length);
    return line;
}

Line moved(Line line, int semitones) {
    for (auto& [key, length] : line) key += semitones;
    return line;
}

MelodyChoice choice_among(const std::vector<std::pair<std::string, Line>>& parts) {
    Score score{.steps_per_beat = 2, .bars = std::vector<Bar>(8, {.steps = 8})};
    for (const auto& [name, line] : parts) {
        int step = 0;
        for (const auto& [key, length] : line) {
            score.bars.at(step / 8).notes.push_back(
                {.step = step % 8, .pitch = {key}, .length = 1. * length, .part = name});
            step += length;
        }
    }
    return choose_melody(score);
}

const Line ode_to_joy{{64, 2}, {64, 2}, {65, 2}, {67, 2}, {67, 2}, {65, 2}, {64, 2}, {62, 2}, {60, 2}, {60, 2},
                      {62, 2}, {64, 2}, {64, 3}, {62, 1}, {62, 4}, {64, 2}, {64, 2}, {65, 2}, {67, 2}, {67, 2},
                      {65, 2}, {64, 2}, {62, 2}, {60, 2}, {60, 2}, {62, 2}, {64, 2}, {62, 3}, {60, 1}, {60, 4}};

TEST(Melody, IsTheLineThatMovesLikeATuneWhateverLiesAboveOrBelow) {
    for (const Line& backing :
         {repeated({72, 76, 79, 76}, 1), repeated({84, 83}, 8), repeated({79}, 2),
          repeated({36, 38, 40, 41, 43, 41, 40, 38}, 2), Line{{84, 1}, {86, 1}, {88, 2}, {86, 4}}}) {
        for (const int octave : {0, -12}) {
            const MelodyChoice choice = choice_among({{"One", backing}, {"Two", moved(ode_to_joy, octave)}});
            EXPECT_EQ(choice.part, "Two") << backing[0].first << " " << octave;
        }
    }
}

TEST(Melody, APartThatIsNearlyAsLikelyIsNamedButNotOneThatDoublesIt) {
    EXPECT_EQ(choice_among({{"One", ode_to_joy}, {"Two", moved(ode_to_joy, -3)}}).rival, "Two");
    EXPECT_EQ(choice_among({{"One", ode_to_joy}, {"Two", ode_to_joy}}).rival, "");
    EXPECT_EQ(choice_among({{"One", ode_to_joy}, {"Melody", moved(ode_to_joy, -3)}}).part, "Melody");
    EXPECT_EQ(choice_among({{"Alone", ode_to_joy}}).part, "");
}

}  // namespace
}  // namespace notebar
