#include "jobs/live/board_tracker.h"

#include <gmock/gmock.h>

#include <opencv2/imgproc.hpp>

#include "jobs/live/film.h"
#include "photo/load/load.h"

namespace notebar::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;

// A digit is the row of a step's magnet.
const std::string twinkle_bar = "0 0 4 4 5 5 4 .";

class BoardTracking : public ::testing::Test {
protected:
    // Shows frames with a camera's noise; `frame_at` gets the share of `seconds` that has gone.
    void show(double seconds, const std::function<cv::Mat3b(float)>& frame_at, double rate = film_rate) {
        const int frames = cvRound(seconds * rate);
        for (int index = 0; index < frames; ++index, now += 1 / rate) {
            cv::Mat3b frame = frame_at(static_cast<float>(index) / static_cast<float>(frames));
            cv::Mat noise(frame.size(), CV_8SC3);
            random_.fill(noise, cv::RNG::UNIFORM, -5, 6);
            cv::add(frame, noise, frame, cv::noArray(), CV_8U);
            const TrackedBoard& tracked = tracker_.track({photo_from_pixels(frame), now});
            if (sights.empty() || sights.back() != tracked.sight) sights.push_back(tracked.sight);
            if (!tracked.reading) continue;
            const std::string bar = rows_of(*tracked.reading);
            if (bars.empty() || bars.back() != bar) changed_at = now;
            if (bars.empty() || bars.back() != bar) bars.push_back(bar);
        }
    }

    void show_board(double seconds) {
        show(seconds, [&](float) { return film.still(); });
    }

    void move_hand(double seconds, cv::Point2f from, cv::Point2f to, const cv::Scalar& skin = {125, 155, 205},
                   double rate = film_rate) {
        show(
            seconds,
            [&](float share) {
                cv::Mat3b frame = film.still();
                film.draw_hand(frame, from + (to - from) * share, skin);
                return frame;
            },
            rate);
    }

    Film film;
    const cv::Point2f away{320, 500};
    double now = 0;
    double changed_at = 0;
    std::vector<std::string> bars;  // each that was played, in turn
    std::vector<Sight> sights;

private:
    static std::string rows_of(const Reading& reading) {
        std::vector<std::string> steps(reading.steps);
        for (const Magnet& magnet : reading.magnets) steps[magnet.cell.step] += std::to_string(magnet.cell.row);
        std::string text;
        for (const std::string& step : steps) text += (text.empty() ? "" : " ") + (step.empty() ? "." : step);
        return text;
    }

    BoardTracker tracker_{Preset{}};
    cv::RNG random_{7};
};

TEST_F(BoardTracking, AHandOfAnyColourPassesWithoutChangingANote) {
    show_board(0.1);
    for (const cv::Scalar& skin : {cv::Scalar(125, 155, 205), cv::Scalar(35, 50, 80), cv::Scalar(185, 200, 215)}) {
        move_hand(1, {40, 120}, {620, 170}, skin);
    }
    show_board(0.3);
    EXPECT_THAT(bars, ElementsAre(twinkle_bar));
    EXPECT_THAT(sights, Contains(Sight::covered));
    EXPECT_EQ(sights.back(), Sight::clear);
}

TEST_F(BoardTracking, CellsUnderAHandThatRestsKeepTheirNotes) {
    show_board(0.1);
    const cv::Point2f over = film.place({2, 6});
    move_hand(12, over, over, {125, 155, 205}, 3);
    EXPECT_THAT(bars, ElementsAre(twinkle_bar));
    EXPECT_EQ(sights.back(), Sight::covered);
}

TEST_F(BoardTracking, AMovedMagnetCountsSoonAfterTheHandLeavesAndNotBefore) {
    show_board(0.1);
    move_hand(0.3, away, film.place({3, 6}));
    film.move_magnet({3, 4}, {3, 3});
    move_hand(0.4, film.place({3, 6}), film.place({3, 6}));
    EXPECT_THAT(bars, ElementsAre(twinkle_bar));
    const double left_at = now;
    show_board(0.4);
    EXPECT_THAT(bars, ElementsAre(twinkle_bar, "0 0 4 3 5 5 4 ."));
    EXPECT_LT(changed_at - left_at, 0.2);  // the speaker's queue takes the rest of the 0.3 s
}

TEST_F(BoardTracking, CellsAwayFromTheHandGoOnBeingRead) {
    show_board(0.1);
    film.move_magnet({0, 0}, {0, 2});
    move_hand(0.4, film.place({6, 5}), film.place({6, 5}));
    EXPECT_THAT(bars, ElementsAre(twinkle_bar, "2 0 4 4 5 5 4 ."));
}

TEST_F(BoardTracking, AShadowOrDimmerLightHidesNothing) {
    show_board(0.1);
    film.move_magnet({1, 0}, {1, 2});
    show(0.4, [&](float) {
        cv::Mat3b light(film.still().size(), cv::Vec3b::all(200));
        light.colRange(0, 300) = cv::Vec3b::all(120);
        cv::blur(light, light, {15, 15});
        return cv::Mat3b(film.still().mul(light, 1.0 / 255));
    });
    EXPECT_THAT(bars, ElementsAre(twinkle_bar, "0 2 4 4 5 5 4 ."));
}

TEST_F(BoardTracking, TheGridIsFoundAgainAfterAJoltEvenOfExactlyOneCell) {
    show_board(0.1);
    const cv::Point2f one_row = film.place({4, 3}) - film.place({4, 4});
    show(0.4, [&](float) { return jolted(film.still(), one_row, 0); });
    show(0.4, [&](float) { return jolted(film.still(), {-25, -10}, 4); });
    film.move_magnet({6, 4}, {7, 1});
    show(0.4, [&](float) { return jolted(film.still(), {-25, -10}, 4); });
    EXPECT_THAT(bars, ElementsAre(twinkle_bar, "0 0 4 4 5 5 . 1"));
}

TEST_F(BoardTracking, ALostBoardKeepsItsBarAndSaysSo) {
    const auto wall = [&](float) { return cv::Mat3b(film.still().size(), cv::Vec3b::all(90)); };
    show(0.1, wall);
    show_board(0.2);
    show(0.6, wall);
    show_board(0.3);
    EXPECT_THAT(bars, ElementsAre(twinkle_bar));
    EXPECT_THAT(sights, ElementsAre(Sight::searching, Sight::clear, Sight::lost, Sight::clear));
}

TEST_F(BoardTracking, WhatABodyLeavesInViewIsNotTakenForASmallerBoard) {
    show_board(0.1);
    show(
        2,
        [&](float) {
            cv::Mat3b frame = film.still();
            frame.colRange(cvRound(film.place({4, 3}).x), frame.cols) = cv::Vec3b(90, 60, 40);
            return frame;
        },
        8);
    EXPECT_THAT(bars, ElementsAre(twinkle_bar));
}

TEST_F(BoardTracking, AHandInTheFirstFrameIsNotTakenForTheBoard) {
    move_hand(0.2, film.place({2, 6}), film.place({2, 6}));
    show_board(1.5);
    EXPECT_EQ(bars.back(), twinkle_bar);
    EXPECT_EQ(sights.back(), Sight::clear);
}

}  // namespace
}  // namespace notebar::testing
