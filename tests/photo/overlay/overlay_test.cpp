#include "photo/overlay/overlay.h"

#include <gtest/gtest.h>

#include "helpers/sketch.h"
#include "photo/overlay/place_map.h"
#include "photo/overlay/tags.h"

namespace notebar::testing {
namespace {

TEST(Overlay, MarksADoubtWhereItIsAndPrintsTheWarningBelow) {
    const Sketch sketch = Sketch({12, 7}).ruled().magnet({9, 0}).disc({2.5F, 4});
    const cv::Mat3b overlay =
        draw_overlay(sketch.photo(), std::array{sketch.read()}, std::array{Bar{.doubts = {{DoubtKind::far_grid}}}});
    cv::Mat1b amber;
    cv::inRange(overlay, cv::Scalar(0, 160, 240), cv::Scalar(20, 190, 255), amber);
    const cv::Rect marked = cv::boundingRect(amber.rowRange(0, sketch.photo().pixels.rows));
    EXPECT_TRUE(marked.contains(sketch.pixel({2.5F, 4})));
    EXPECT_LT(marked.width, 1.5 * Sketch::cell);
    EXPECT_GT(overlay.rows, sketch.photo().pixels.rows);
}

TEST(Overlay, NamesEachNoteByItsPitch) {
    const Sketch sketch = Sketch({12, 7}).ruled().magnet({9, 0});
    const Reading reading = sketch.read();
    const auto with_pitch = [&](int midi) {
        return draw_overlay(sketch.photo(), std::array{reading},
                            std::array{Bar{.notes = {{.step = 9, .row = 0, .pitch = {midi}}}}});
    };
    cv::Mat1b differences;
    cv::cvtColor(with_pitch(60) != with_pitch(62), differences, cv::COLOR_BGR2GRAY);
    const cv::Rect name = cv::boundingRect(differences);
    EXPECT_FALSE(name.empty());
    EXPECT_EQ(name & cv::Rect(sketch.pixel({9, 5.8F}), sketch.pixel({10, 7})), name);
}

TEST(Overlay, NamesOfCrowdedMagnetsDoNotCoverOneAnother) {
    std::vector<Tag> tags(100);
    for (int i = 0; i < 100; ++i) tags[i] = {{20 + i % 10 * 22, 8 + i / 10 * 22}, 10, {34, 15}, i % 7 == 0};
    const std::vector<cv::Rect> boxes = place_tags(tags, {400, 400});
    cv::Mat1b covered = cv::Mat1b::zeros(400, 400);
    for (const cv::Rect& box : boxes) covered(box) = 1;
    EXPECT_EQ(cv::countNonZero(covered), 100 * 34 * 15);
}

TEST(Card, ShowsEachMagnetInItsPlaceAlsoFromSavedCornersAlone) {
    const Sketch sketch = Sketch({8, 4}).ruled().magnet({6, 0});
    const Reading reading = sketch.read();
    for (const PlaceMap& places :
         {PlaceMap(reading, reading.steps),
          PlaceMap::of_saved({.steps = 8, .rows = 4, .corners = reading.corners}, {}).value()}) {
        const cv::Mat3b card = places.flattened(sketch.photo());
        const auto middle_of = [&](int step, int row) {
            return card(card.rows * (7 - 2 * row) / 8, card.cols * (2 * step + 1) / 16);
        };
        EXPECT_EQ(middle_of(6, 0), sketch.photo().pixels(cv::Point(sketch.pixel({6.5F, 3.5F}))));
        EXPECT_NE(middle_of(6, 0), middle_of(5, 0));
        EXPECT_NEAR(places.aspect(), 2, 0.05);
    }
}

}  // namespace
}  // namespace notebar::testing
