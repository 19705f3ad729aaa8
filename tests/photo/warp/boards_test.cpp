// Kinds of board, each read whole and without a doubt.
#include <gmock/gmock.h>

#include "helpers/sketch.h"
#include "pipeline.h"

namespace notebar::testing {
namespace {

std::vector<FlatGrid> bars_in(const Photo& photo) {
    return flatten_bars(photo, find_rulings(photo, {}), {});
}

void expect_plainly(const Sketch& sketch, cv::Size size, std::size_t magnets, const GridSettings& settings = {}) {
    const Reading reading = sketch.read(settings);
    EXPECT_EQ(size_of(reading), size);
    EXPECT_EQ(reading.magnets.size(), magnets) << size;
    EXPECT_EQ(doubts_in(reading), "") << size;
}

TEST(Boards, SmallOnesEarnNoWarningForBeingSmall) {
    for (const cv::Size size : {cv::Size(3, 3), cv::Size(4, 2), cv::Size(8, 2), cv::Size(4, 3)})
        expect_plainly(Sketch(size).ruled().magnet({1, 0}), size, 1);
    expect_plainly(Sketch({3, 3}).ruled(1).magnet({0, 2}), {3, 3}, 1);
}

TEST(Boards, OneRowOfCellsIsARhythmAndOneColumnIsNoBoard) {
    for (const int steps : {4, 8, 16})
        expect_plainly(Sketch({steps, 1}).ruled().magnet({0, 0}).magnet({2, 0}), {steps, 1}, 2);
    EXPECT_THROW(Sketch({1, 6}).ruled().magnet({0, 2}).read(), Failure);
}

TEST(Boards, RowsOfBoxesWithGapsAreOneGrid) {
    for (const float gap : {0.25F, 0.5F, 0.9F}) {
        Sketch sketch({8, 7});
        for (int row = 0; row < 4; ++row) {
            const cv::Point2f corner(0, static_cast<float>(row) * (1 + gap));
            for (int x = 0; x <= 8; ++x) sketch.line(corner + point_at(x, 0), corner + point_at(x, 1));
            for (int y = 0; y <= 1; ++y) sketch.line(corner + point_at(0, y), corner + point_at(8, y));
            sketch.disc(corner + point_at(2 * row, 0) + cv::Point2f(0.5F, 0.5F));
        }
        expect_plainly(sketch, {8, 4}, 4);
        EXPECT_EQ(places_in(sketch.read()), (std::vector<std::pair<int, int>>{{0, 3}, {2, 2}, {4, 1}, {6, 0}}));
    }
}

TEST(Boards, RingsLettersAndFacesInEveryCellAreNoMagnets) {
    enum Print { ring = 1, letter = 2, face = 4 };
    for (const int print : {+ring, +letter, ring | letter, +face, ring | face}) {
        Sketch sketch = Sketch({8, 5}).ruled();
        for (int i = 0; i < 40; ++i) {
            const cv::Point2f middle = point_at(i % 8, i / 8) + cv::Point2f(0.5F, 0.5F);
            const cv::Point pixel = sketch.pixel(middle);
            if ((print & ring) != 0) cv::circle(sketch.pixels(), pixel, 23, Sketch::ink, 2, cv::LINE_AA);
            if ((print & letter) != 0) sketch.text(middle, std::string(1, "GFEDC"[i / 8]));
            if ((print & face) == 0) continue;
            cv::ellipse(sketch.pixels(), pixel, {13, 12}, 0, 20, 160, Sketch::ink, 2, cv::LINE_AA);
            for (const float x : {-0.13F, 0.13F}) sketch.disc(middle + cv::Point2f(x, -0.13F), 0.08F, Sketch::ink);
        }
        SCOPED_TRACE(print);
        const Reading reading = sketch.magnet({1, 0}).magnet({4, 3}).read();
        EXPECT_EQ(size_of(reading), cv::Size(8, 5));
        EXPECT_EQ(places_in(reading), (std::vector<std::pair<int, int>>{{1, 0}, {4, 3}}));
        // A first column of bare letters may be a header.
        EXPECT_TRUE(print == letter ? std::ranges::all_of(reading.doubts, is_about_size) : reading.doubts.empty())
            << doubts_in(reading);
    }
}

TEST(Boards, ANarrowMarginIsEnough) {
    for (const float margin : {0.15F, 0.25F, 0.4F})
        expect_plainly(Sketch({8, 7}, margin).ruled().magnet({0, 0}).magnet({7, 6}), {8, 7}, 2);
}

TEST(Boards, FourThatLieInStepAreAllFound) {
    Sketch sketch({10, 12});
    for (const cv::Point corner : {cv::Point(0, 0), cv::Point(6, 0), cv::Point(0, 7), cv::Point(6, 7)})
        sketch.rule({corner.x, corner.y, 4, 5});
    const std::vector<FlatGrid> grids = bars_in(sketch.photo());
    ASSERT_EQ(grids.size(), 4);
    for (const FlatGrid& grid : grids) EXPECT_EQ(grid.lines.cells(), cv::Size(4, 5));
}

TEST(Boards, StonesMayHideEveryCrossing) {
    Sketch sketch = Sketch({8, 8}).ruled();
    cv::RNG hand(2);
    for (int i = 0; i < 81; ++i) {
        sketch.disc(point_at(i % 9, i / 9) + cv::Point2f{hand.uniform(-0.07F, 0.07F), hand.uniform(-0.07F, 0.07F)},
                    0.9F, hand.uniform(0, 2) == 0 ? Sketch::ink : Sketch::red);
    }
    expect_plainly(sketch, {9, 9}, 81, {.layout = Layout::lines});
}

TEST(Boards, HeavyAndDoubleBarLinesAreSingleLines) {
    Sketch sketch({12, 5});
    sketch.ruled().line({4, 0}, {4, 5}, Sketch::ink, 8).line({8.12F, 0}, {8.12F, 5}).magnet({8, 2});
    expect_plainly(sketch, {12, 5}, 1);
}

Reading read_whole(const Sketch& sketch) {
    return read_board([&](Turn, int) { return sketch.photo(); }, {}).readings.at(0);
}

// Heavy lines around 8x5 blocks of 4x4 thin squares, which go on `beyond` them by so many.
Sketch squares_in_blocks(int beyond) {
    Sketch sketch({32, 20}, 8);
    const cv::Scalar thin = Sketch::paper * 0.55;
    for (int x = -beyond; x <= 32 + beyond; ++x) sketch.line(point_at(x, -beyond), point_at(x, 20 + beyond), thin, 1);
    for (int y = -beyond; y <= 20 + beyond; ++y) sketch.line(point_at(-beyond, y), point_at(32 + beyond, y), thin, 1);
    for (int x = 0; x <= 32; x += 4) sketch.line(point_at(x, 0), point_at(x, 20), Sketch::ink, 9);
    for (int y = 0; y <= 20; y += 4) sketch.line(point_at(0, y), point_at(32, y), Sketch::ink, 9);
    return sketch;
}

TEST(Boards, ALargeOneIsNotTakenForItsBarLines) {
    const Reading reading = read_whole(squares_in_blocks(0).disc({5.5F, 2.5F}, 0.5F).disc({22.5F, 13.5F}, 0.5F));
    EXPECT_EQ(size_of(reading), cv::Size(32, 20));
    EXPECT_THAT(places_in(reading), ::testing::ElementsAre(std::pair(5, 17), std::pair(22, 6)));
}

TEST(Boards, AnEmptyOneOnSquaredPaperIsNotTakenForThePaper) {
    EXPECT_EQ(size_of(read_whole(squares_in_blocks(8))), cv::Size(8, 5));
}

TEST(Boards, WideTapeMakesLines) {
    Sketch sketch({4, 4});
    for (int i = 0; i <= 4; ++i)
        sketch.line(point_at(i, 0), point_at(i, 4), Sketch::ink, 18)
            .line(point_at(0, i), point_at(4, i), Sketch::ink, 18);
    expect_plainly(sketch.disc({1.5F, 2.5F}, 0.5F), {4, 4}, 1);
}

TEST(Boards, ChequersAndColouredRowsAreCellsAndNoNotes) {
    Sketch draughts({8, 8});
    for (int i = 0; i < 64; ++i) {
        if ((i + i / 8) % 2 == 0) draughts.box({point_at(i % 8, i / 8), cv::Size2f(1, 1)}, {40, 60, 80});
    }
    expect_plainly(draughts.magnet({1, 0}).magnet({4, 4}), {8, 8}, 2);
    Sketch rainbow({8, 4});
    const std::array<cv::Scalar, 4> colors{{{240, 190, 150}, {150, 220, 160}, {130, 230, 240}, {170, 170, 245}}};
    for (int y = 0; y < 4; ++y) rainbow.box({point_at(0, y), cv::Size2f(8, 1)}, colors.at(y));
    expect_plainly(rainbow.ruled().magnet({2, 2}), {8, 4}, 1);
}

TEST(Boards, LinesMayBeWipedInPlaces) {
    Sketch sketch = Sketch({8, 7}).ruled();
    for (const cv::Point2f place : {cv::Point2f(0, 3), cv::Point2f(4, 4), cv::Point2f(5, 7), cv::Point2f(2.5F, 1)})
        sketch.disc(place, 0.9F, Sketch::paper * 0.97);
    expect_plainly(sketch.magnet({6, 5}), {8, 7}, 1);
}

// Two lines of two: 4 and 5 steps, then 6 and 3.
Photo four_bars() {
    Sketch sketch({13, 10}, 1.5F);
    for (const cv::Rect& bar : {cv::Rect(0, 0, 4, 4), cv::Rect(7, 0, 5, 4), cv::Rect(0, 6, 6, 4), cv::Rect(8, 6, 3, 4)})
        sketch.rule(bar);
    return sketch.photo();
}

TEST(Bars, GridsWithTheSameRowsComeInReadingOrder) {
    std::vector<int> steps;
    for (const FlatGrid& grid : bars_in(four_bars())) {
        steps.push_back(grid.lines.cells().width);
        EXPECT_TRUE(grid.ruling.sure());
    }
    EXPECT_THAT(steps, ::testing::ElementsAre(4, 5, 6, 3));
}

TEST(Bars, AGridOfAnotherKindIsSetAside) {
    const std::vector<FlatGrid> grids = bars_in(Sketch({14, 6}).rule({0, 0, 7, 6}).rule({9, 0, 5, 4}).photo());
    ASSERT_EQ(grids.size(), 1);
    EXPECT_EQ(grids[0].lines.cells(), cv::Size(7, 6));
    EXPECT_THAT(grids[0].ruling.doubts, ::testing::ElementsAre(Doubt{DoubtKind::other_kind_of_grid}));
}

TEST(Bars, StavesComeFromTheTop) {
    Sketch sketch({14, 14}, 3);
    for (const int y : {0, 1, 2, 3, 4, 10, 11, 12, 13, 14}) sketch.line(point_at(0, y), point_at(14, y));
    const std::vector<FlatGrid> staves = bars_in(sketch.disc({3, 1}, 0.9F).disc({3, 13}, 0.9F).photo());
    ASSERT_EQ(staves.size(), 2);
    EXPECT_THAT(places_in(detect_notes(staves).at(0)), ::testing::ElementsAre(std::pair(0, 8)));
    EXPECT_THAT(places_in(detect_notes(staves).at(1)), ::testing::ElementsAre(std::pair(0, 4)));
}

}  // namespace
}  // namespace notebar::testing
