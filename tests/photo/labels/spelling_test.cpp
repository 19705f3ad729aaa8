#include <gmock/gmock.h>

#include "photo/labels/spelled.h"

namespace notebar::testing {
namespace {

// Each strip is an A or a gap, at even odds.
Spelling coin_tosses(int strips) {
    cv::Mat1f look = cv::Mat1f::zeros(strips, static_cast<int>(known_letters.size()));
    look.col(0) = 0.5F;
    look.col(letter_index('a')) = 0.5F;
    return {{look}};
}

TEST(Spelling, AWordsProbabilityIsTheSumOverTheWaysToLayItOut) {
    // Of the eight ways to fill three strips, one is empty, A_A is two letters, and six are one.
    EXPECT_DOUBLE_EQ(coin_tosses(3).chance_of(U"").whole, 1. / 8);
    EXPECT_DOUBLE_EQ(coin_tosses(3).chance_of(U"a").whole, 6. / 8);
    EXPECT_DOUBLE_EQ(coin_tosses(3).chance_of(U"aa").whole, 1. / 8);
    EXPECT_DOUBLE_EQ(coin_tosses(3).chance_of(U"a").start, 7. / 8);
    EXPECT_EQ(coin_tosses(2).chance_of(U"aa").whole, 0);
}

TEST(Spelling, CyrillicLettersThatLookLatinAreTheSameLetters) {
    EXPECT_GT(spelling_of("Pe").chance_of(plain_letters("Ре")).whole, 0.99);
    EXPECT_LT(spelling_of("Do").chance_of(plain_letters("До")).whole, 0.01);
}

}  // namespace
}  // namespace notebar::testing
