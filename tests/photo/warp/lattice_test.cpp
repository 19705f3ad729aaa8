#include "photo/warp/lattice.h"

#include <gmock/gmock.h>

#include <opencv2/imgproc.hpp>

#include "photo/warp/extent.h"
#include "photo/warp/resample.h"

namespace notebar::testing {
namespace {

// Columns as uneven as a child's, and even rows.
const std::vector<float> uneven_xs{20, 36, 57, 70, 90, 104, 120};

std::vector<Landmark> uneven_landmarks() {
    std::vector<Landmark> landmarks;
    for (std::size_t x = 0; x < uneven_xs.size(); ++x) {
        for (int y = 20; y <= 84; y += 16) {
            landmarks.push_back({{uneven_xs[x], static_cast<float>(y)}, 0.9F, false});
            if (x > 0 && y > 20)
                landmarks.push_back({{(uneven_xs[x - 1] + uneven_xs[x]) / 2, static_cast<float>(y - 8)}, 0.9F, true});
        }
    }
    return landmarks;
}

TEST(Lattice, LinksUnevenCellsPastStrayAndMissingLandmarks) {
    std::vector<Landmark> landmarks = uneven_landmarks();
    std::erase_if(landmarks, [](const Landmark& landmark) { return length(landmark.at - cv::Point2f(70, 52)) < 14; });
    landmarks.push_back({{45, 27}, 0.5F, false});
    landmarks.push_back({{190, 60}, 0.9F, true});
    const std::vector<Lattice> lattices = link_landmarks(landmarks);
    ASSERT_EQ(lattices.size(), 1);
    ASSERT_EQ(lattices[0].cells().size(), cv::Size(6, 4));
    const Mesh mesh = lattices[0].mesh(lattices[0].cells());
    for (int x = 0; x <= 6; ++x) EXPECT_LT(length(mesh.at(x, 2) - cv::Point2f(uneven_xs[x], 52)), 1.5) << x;
}

TEST(Lattice, ScatteredLandmarksMakeNone) {
    EXPECT_THAT(link_landmarks({{{10, 10}, 1, true}, {{30, 14}, 1, false}, {{18, 40}, 1, false}, {{3, 2}, 1, false}}),
                ::testing::IsEmpty());
}

TEST(Extent, GoesOnPastAHiddenCellAndStopsAtARowThatCountsAgainst) {
    cv::Mat1f odds(6, 12, -4.F);
    odds(cv::Rect(1, 1, 4, 4)) = 5;
    odds(cv::Rect(6, 1, 5, 4)) = 5;
    odds(2, 3) = -4;
    const cv::Rect cells = best_extent(odds, {1, 2, 1, 1});
    EXPECT_EQ(cells, cv::Rect(1, 1, 4, 4));
    EXPECT_FLOAT_EQ(margin_at(odds, cells, 0), 4);
}

TEST(Extent, TheMarginIsSmallWhereARowCouldGoEitherWay) {
    cv::Mat1f odds(6, 6, -4.F);
    odds(cv::Rect(1, 1, 4, 3)) = 5;
    odds(cv::Rect(1, 4, 4, 1)) = -0.5F;
    const cv::Rect cells = best_extent(odds, {2, 2, 1, 1});
    EXPECT_FLOAT_EQ(margin_at(odds, cells, 0), 0.5F);
    EXPECT_EQ(extent_of_size(odds, cells, {4, 4}), cv::Rect(1, 1, 4, 4));
    EXPECT_EQ(extent_of_size(odds, cells, {4, 6}), std::nullopt);
}

TEST(Resample, AgreesWithOpenCvAlsoBeyondThePhoto) {
    cv::Mat3b photo(90, 120);
    cv::RNG(3).fill(photo, cv::RNG::UNIFORM, 0, 256);
    cv::GaussianBlur(photo, photo, {}, 1);
    for (const int times : {1, 2}) {
        const Quad seen{{{-8, 6}, {95, -4}, {130, 80}, {10, 97}}};
        const cv::Size size = cv::Size(110, 90) / times;
        const Homography view = Homography::between(rectangle_quad({{}, cv::Size2f(size)}), seen);
        const double shift = 0.5 / times - 0.5;
        cv::Mat3b expected;
        cv::warpPerspective(photo, expected, (view * Homography::scaling(1.0 / times, {shift, shift})).matrix(),
                            size * times, cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_REPLICATE);
        cv::resize(expected, expected, size, 0, 0, cv::INTER_AREA);
        EXPECT_LE(cv::norm(resample(photo, view, size), expected, cv::NORM_INF), 2) << times;
    }
}

}  // namespace
}  // namespace notebar::testing
