#include "photo/overlay/overlay.h"

#include <gtest/gtest.h>

#include "helpers/sketch.h"

namespace notebar::testing {
namespace {

TEST(Overlay, MarksADoubtWhereItIsAndPrintsTheWarningBelow) {
    const Sketch sketch = Sketch({12, 7}).ruled().magnet({9, 0}).disc({2.5F, 4});
    const cv::Mat3b overlay =
        draw_overlay(sketch.photo(), std::array{sketch.read()}, std::array{Bar{.warnings = {"a warning"}}});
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

}  // namespace
}  // namespace notebar::testing
