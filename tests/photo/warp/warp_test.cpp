#include <gmock/gmock.h>

#include "helpers/scratch.h"
#include "helpers/sketch.h"
#include "photo/warp/flatten.h"

namespace notebar::testing {
namespace {

using ::testing::HasSubstr;

cv::Size cells_found(const Photo& photo, const GridSettings& settings = {}) {
    return warp_to_grid(photo, settings).lines.cells();
}

Photo part_of(const Photo& photo, const cv::Rect& area) {
    return {photo.pixels(area).clone(), area.size()};
}

Photo shifted(const Photo& photo, cv::Point2f by) {
    cv::Mat3b pixels;
    cv::warpAffine(photo.pixels, pixels, cv::Matx23f(1, 0, by.x, 0, 1, by.y), photo.full_size, cv::INTER_LINEAR,
                   cv::BORDER_REPLICATE);
    return {pixels, photo.full_size};
}

TEST(Warp, CountsGridsFromTheSmallestToTheLargest) {
    for (const cv::Size size : {cv::Size(4, 4), cv::Size(8, 7), cv::Size(5, 16), cv::Size(32, 24)}) {
        EXPECT_EQ(cells_found(Sketch(size).ruled().photo()), size);
    }
}

TEST(Warp, AnOpenGridHasCellsBeyondItsOutermostLines) {
    EXPECT_EQ(cells_found(Sketch({8, 7}).ruled(1).photo()), cv::Size(8, 7));
}

TEST(Warp, LightLinesOnADarkBoardAreAGrid) {
    Sketch sketch({6, 5});
    cv::bitwise_not(sketch.ruled().pixels(), sketch.pixels());
    EXPECT_EQ(cells_found(sketch.photo()), cv::Size(6, 5));
}

TEST(Warp, ColouredLinesAsBrightAsTheBoardAreAGrid) {
    Sketch sketch({6, 5});
    sketch.pixels().setTo(cv::Scalar(60, 130, 30));
    for (int x = 0; x <= 6; ++x) sketch.line(point_at(x, 0), point_at(x, 5), {45, 45, 205}, 5);
    for (int y = 0; y <= 5; ++y) sketch.line(point_at(0, y), point_at(6, y), {45, 45, 205}, 5);
    EXPECT_EQ(cells_found(sketch.photo()), cv::Size(6, 5));
}

TEST(Warp, AFrameOneCellAwayIsNoPartOfTheGrid) {
    Sketch sketch({8, 7});
    cv::rectangle(sketch.ruled().pixels(), sketch.pixel({-1, -1}), sketch.pixel({9, 8}), Sketch::ink, 2);
    EXPECT_EQ(cells_found(sketch.photo()), cv::Size(8, 7));
}

TEST(Warp, AFrameThatTheBorderLinesRunAlongAddsNoColumn) {
    Sketch sketch({5, 4});
    cv::rectangle(sketch.ruled().pixels(), sketch.pixel({-1, 0}), sketch.pixel({6, 4}), Sketch::ink, 2);
    EXPECT_EQ(cells_found(sketch.photo()), cv::Size(5, 4));
}

TEST(Warp, AGridDrawnOnSquaredPaperIsReadAndNotThePaper) {
    Sketch sketch({8, 7});
    for (int i = -6; i < 31; ++i) {
        const float at = static_cast<float>(i) / 3;
        sketch.line({at, -2}, {at, 9}, {215, 200, 190}, 1).line({-2, at}, {10, at}, {215, 200, 190}, 1);
    }
    EXPECT_EQ(cells_found(sketch.ruled().photo()), cv::Size(8, 7));
}

TEST(Warp, ABoardOnATiledWallIsReadAndNotTheWall) {
    Sketch sketch({6, 5}, 5);
    for (int i = -5; i < 12; ++i) {
        const float at = static_cast<float>(i) * 1.3F;
        sketch.line({at, -5}, {at, 10}).line({-5, at}, {11, at});
    }
    cv::rectangle(sketch.pixels(), sketch.pixel({-1, -1}), sketch.pixel({7, 6}), Sketch::paper, cv::FILLED);
    const Reading reading = sketch.ruled().read();
    EXPECT_EQ(size_of(reading), cv::Size(6, 5));
    EXPECT_EQ(doubts_in(reading), "");
}

TEST(Warp, CornersAreFoundInTheFullSizePhotoUnderPerspective) {
    const Sketch sketch = Sketch({8, 7}).ruled();
    const Quad seen{{{250, 130}, {800, 260}, {700, 650}, {120, 560}}};
    const Homography view = Homography::between(rectangle_quad({sketch.pixel({0, 0}), sketch.pixel({8, 7})}), seen);
    cv::Mat3b pixels;
    cv::warpPerspective(sketch.photo().pixels, pixels, view.matrix(), {960, 720}, cv::INTER_LINEAR,
                        cv::BORDER_REPLICATE);
    const Reading reading = detect_magnets(warp_to_grid({pixels, {3840, 2880}}, {}));
    for (std::size_t i = 0; i < seen.size(); ++i) {
        EXPECT_NEAR(reading.corners[i].x, 4 * seen[i].x, 12);
        EXPECT_NEAR(reading.corners[i].y, 4 * seen[i].y, 12);
    }
}

TEST(Warp, ATiltedRectangleKeepsItsTrueProportions) {
    // A 3 by 2 rectangle, tilted 40 degrees about its level axis, 6 away from a lens of 900 pixels.
    Quad outline = rectangle_quad({-1.5F, -1, 3, 2});
    for (cv::Point2f& corner : outline) {
        corner = cv::Point2f(500, 375) +
                 cv::Point2f(corner.x, corner.y * std::cos(0.698F)) * (900 / (6 + corner.y * std::sin(0.698F)));
    }
    EXPECT_NEAR(true_aspect(outline, {1000, 750}), 1.5, 0.08);
}

TEST(Warp, AGridThatRunsOutOfThePictureIsRefusedByItsSide) {
    const Photo whole = Sketch({8, 7}).ruled().photo();
    const auto refusal = [&](const cv::Rect& area) { return error_of([&] { cells_found(part_of(whole, area)); }); };
    EXPECT_THAT(refusal({210, 0, 510, 660}), HasSubstr("out of the picture at the left"));
    EXPECT_THAT(refusal({0, 0, 510, 660}), HasSubstr("out of the picture at the right"));
    EXPECT_THAT(refusal({226, 0, 494, 660}), HasSubstr("out of the picture at the left"));
    EXPECT_THAT(refusal({0, 210, 720, 450}), HasSubstr("out of the picture at the top"));
    EXPECT_THAT(refusal({0, 0, 720, 450}), HasSubstr("out of the picture at the bottom"));
}

TEST(Warp, AGridCutAlongALineIsDoubted) {
    const Photo cut = part_of(Sketch({8, 7}).ruled().photo(), {0, 0, 486, 660});
    EXPECT_THAT(doubts_in(detect_magnets(warp_to_grid(cut, {}))), HasSubstr("touches the right edge"));
}

TEST(Warp, BlankNoisyAndTinyPicturesHoldNoGridAndNoStaff) {
    cv::Mat3b noise(480, 640);
    cv::RNG(1).fill(noise, cv::RNG::UNIFORM, 0, 256);
    for (const cv::Mat3b& pixels : {Sketch({8, 7}).pixels(), noise, noise(cv::Rect(0, 0, 1, 1)), noise.row(0),
                                    noise.col(0), noise(cv::Rect(0, 0, 30, 9))}) {
        EXPECT_THAT(error_of([&] { cells_found({pixels, pixels.size()}); }), HasSubstr("no grid found"));
        EXPECT_THAT(error_of([&] {
                        cells_found({pixels, pixels.size()}, {.layout = Layout::staff});
                    }),
                    HasSubstr("no five-line staff"));
    }
}

TEST(Warp, AMissingLineIsDoubted) {
    Sketch sketch({8, 7});
    sketch.ruled().line({4, -0.1F}, {4, 7.1F}, Sketch::paper, 6).level_lines();
    EXPECT_THAT(doubts_in(sketch.read()), HasSubstr("size is uncertain"));
}

TEST(Warp, AFainterLineInsideOneRowIsDoubted) {
    const Reading reading = Sketch({8, 7}).ruled().line({0, 3.4F}, {8, 3.4F}, {90, 90, 90}, 1).magnet({2, 1}).read();
    EXPECT_THAT(doubts_in(reading), HasSubstr("a line runs inside a row near the middle"));
}

TEST(Warp, ASmallGridInTheBackgroundIsNotTheBoard) {
    const auto seen_at = [](double scale) {
        cv::Mat3b pixels;
        cv::resize(Sketch({5, 4}).ruled().pixels(), pixels, {}, scale, scale, cv::INTER_AREA);
        cv::copyMakeBorder(pixels, pixels, 0, 750 - pixels.rows, 0, 1000 - pixels.cols, cv::BORDER_REPLICATE);
        return detect_magnets(warp_to_grid({pixels, pixels.size()}, {}));
    };
    EXPECT_THAT(error_of([&] { seen_at(0.25); }), HasSubstr("no grid found"));
    EXPECT_THAT(doubts_in(seen_at(0.4)), HasSubstr("move closer"));
}

TEST(Warp, TwoGridsAreDoubted) {
    cv::Mat3b both;
    cv::hconcat(Sketch({5, 5}, 1).ruled().pixels(), Sketch({6, 5}, 1).ruled().pixels(), both);
    EXPECT_THAT(doubts_in(detect_magnets(warp_to_grid({both, both.size()}, {}))), HasSubstr("more than one grid"));
}

// Read as an empty board, warned of or refused; but never notes without a word.
void expect_no_silent_notes(const Sketch& sketch, const char* name) {
    SCOPED_TRACE(name);
    try {
        const Reading reading = sketch.read();
        EXPECT_TRUE(reading.magnets.empty() || !reading.doubts.empty()) << reading.magnets.size() << " notes";
    } catch (const Failure& refusal) {
        EXPECT_THAT(refusal.what(), HasSubstr("grid"));
    }
}

TEST(Warp, PatternsThatAreNoRuledGridGiveNoSilentNotes) {
    for (const float size : {0.6F, 0.8F, 0.92F}) {
        SCOPED_TRACE(size);
        Sketch chequers({8, 8});
        Sketch rack({7, 6});
        Sketch tiles({8, 6});
        cv::rectangle(rack.pixels(), rack.pixel({-0.2F, -0.2F}), rack.pixel({7.2F, 6.2F}), {170, 70, 20}, cv::FILLED);
        for (int i = 0; i < 64; ++i) {
            const cv::Point2f corner = point_at(i % 8, i / 8);
            const cv::Point2f middle = corner + cv::Point2f(0.5F, 0.5F);
            const cv::Point2f half(size / 2, size / 2);
            if ((i + i / 8) % 2 == 0)
                cv::rectangle(chequers.pixels(), chequers.pixel(corner), chequers.pixel(corner + cv::Point2f(1, 1)),
                              Sketch::paper * (size - 0.4), cv::FILLED);
            if (i % 8 < 7 && i / 8 < 6) rack.disc(middle, size, i / 8 == 5 && i % 2 == 0 ? Sketch::red : Sketch::paper);
            if (i / 8 < 6)
                cv::rectangle(tiles.pixels(), tiles.pixel(middle - half), tiles.pixel(middle + half), Sketch::red,
                              cv::FILLED);
        }
        expect_no_silent_notes(chequers, "chequers");
        expect_no_silent_notes(rack, "rack");
        expect_no_silent_notes(tiles, "tiles");
    }
}

TEST(Overrides, CornersAloneChooseAPartOfThePictureAndCountIt) {
    const Sketch sketch = Sketch({8, 7}).ruled().magnet({1, 6}).magnet({7, 0});
    const Reading reading = sketch.read({.corners = Sketch({5, 4}).corners()});
    EXPECT_EQ(size_of(reading), cv::Size(5, 4));
    EXPECT_THAT(places_in(reading), ::testing::ElementsAre(std::pair(1, 3)));
    EXPECT_EQ(doubts_in(reading), "");
}

TEST(Overrides, CornersAndASizeNeedNoLines) {
    const Sketch sketch = Sketch({8, 7}).magnet({2, 3});
    EXPECT_THAT(places_in(sketch.read({.steps = 8, .rows = 7, .corners = sketch.corners()})),
                ::testing::ElementsAre(std::pair(2, 3)));
    EXPECT_THAT(error_of([&] { sketch.read({.corners = sketch.corners()}); }), HasSubstr("add --grid"));
}

TEST(Overrides, CornersOutOfOrderOrOutOfThePictureAreRefused) {
    const Sketch sketch = Sketch({8, 7}).ruled();
    Corners crossed = sketch.corners();
    std::swap(crossed[2], crossed[3]);
    EXPECT_THAT(error_of<UsageError>([&] { sketch.read({.corners = crossed}); }), HasSubstr("clockwise"));
    EXPECT_THAT(error_of([&] {
                    sketch.read({.corners = Sketch({20, 7}).corners()});
                }),
                HasSubstr("outside this 720x660 picture"));
}

TEST(Overrides, ASizeThatTheLinesContradictIsObeyedWithAWarning) {
    const Sketch sketch = Sketch({8, 7}).ruled();
    for (const cv::Size asked : {cv::Size(4, 7), cv::Size(7, 7), cv::Size(8, 10)}) {
        const Reading reading = sketch.read({.steps = asked.width, .rows = asked.height});
        EXPECT_EQ(size_of(reading), asked);
        EXPECT_THAT(doubts_in(reading), HasSubstr("asked"));
    }
    EXPECT_EQ(doubts_in(sketch.read({.steps = 8, .rows = 7})), "");
}

TEST(Overrides, AGridThatFitsOnlySidewaysSuggestsRotating) {
    EXPECT_THAT(error_of([] { Sketch({7, 8}).ruled().read({.steps = 8, .rows = 7}); }), HasSubstr("--rotate"));
}

TEST(Follow, KeepsUpWithACreepingCameraAndIgnoresAHand) {
    Sketch sketch = Sketch({8, 7}).ruled();
    const FlatGrid first = warp_to_grid(sketch.photo(), {});
    const std::optional<FlatGrid> crept = follow_grid(shifted(sketch.photo(), {8, -6}), first);
    ASSERT_TRUE(crept);
    EXPECT_LT(length(crept->ruling.mesh.at(4, 3) - cv::Point2f(sketch.pixel({4, 3}) + cv::Point(8, -6))), 2);

    const std::optional<FlatGrid> covered =
        follow_grid(sketch.line({4, 3}, {6, 9}, {120, 150, 205}, 130).photo(), first);
    ASSERT_TRUE(covered);
    EXPECT_EQ(covered->ruling.mesh.lines(), first.ruling.mesh.lines());
}

TEST(Follow, LosesAGridThatJumpedByAWholeCell) {
    const Photo photo = Sketch({8, 7}).ruled().photo();
    EXPECT_FALSE(follow_grid(shifted(photo, {Sketch::cell, 0}), warp_to_grid(photo, {})));
}

}  // namespace
}  // namespace notebar::testing
