#include "photo/warp/resample.h"

#include <algorithm>
#include <opencv2/core/hal/intrin.hpp>
#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

// Places between pixels are counted in these parts.
constexpr int fraction_bits = 5;
constexpr int fractions = 1 << fraction_bits;

// For each place between two pixels, their shares of blue, green and red; then the same for the pixels of two rows.
struct Weights {
    std::array<std::array<ushort, 8>, fractions> across{};
    std::array<std::array<ushort, 8>, fractions + 1> down{};
};

constexpr Weights weights = [] {
    Weights table;
    for (int part = 0; part <= fractions; ++part) {
        table.down.at(part).fill(part);
        for (int lane = 0; lane < 6 && part < fractions; ++lane)
            table.across.at(part).at(lane) = lane < 3 ? fractions - part : part;
    }
    return table;
}();

// Where one row of the picture takes its samples.
struct RowPlaces {
    std::vector<int> offsets;  // of the upper left pixel, in bytes
    std::vector<int> parts;    // the fractions down, and then across

    void aim(const cv::Mat3b& source, const cv::Matx33f& map, cv::Point2f first) {
        const cv::Vec3f start = map * cv::Vec3f(first.x, first.y, 1);
        const cv::Vec3f step(map(0, 0), map(1, 0), map(2, 0));
        const cv::Point2f last = point_at(source.cols - 1, source.rows - 1) * fractions - cv::Point2f(1, 1);
        const auto row_step = static_cast<int>(source.step);
        // Eight bytes are read of each row, so the very last pixel makes do with its neighbour's.
        const int last_offset = (source.rows - 2) * row_step + 3 * (source.cols - 3);
        const auto count = static_cast<int>(offsets.size());
        int* const to_offsets = offsets.data();
        int* const to_parts = parts.data();
        for (int x = 0; x < count; ++x) {
            const auto along = static_cast<float>(x);
            const float scale = fractions / (start[2] + step[2] * along);
            // In this order, a place that is no number becomes 0.
            const auto column =
                static_cast<int>(std::min(last.x, std::max(0.F, (start[0] + step[0] * along) * scale + 0.5F)));
            const auto row =
                static_cast<int>(std::min(last.y, std::max(0.F, (start[1] + step[1] * along) * scale + 0.5F)));
            to_offsets[x] = std::min(last_offset, (row >> fraction_bits) * row_step + 3 * (column >> fraction_bits));
            to_parts[x] = (row & (fractions - 1)) << fraction_bits | (column & (fractions - 1));
        }
    }
};

// A pixel and the one to its right, mixed with the two below them and weighted: 64 times their shares.
cv::v_uint16x8 weighted_pair(const uchar* upper, std::size_t row_step, unsigned parts) {
    const unsigned down = parts >> fraction_bits;
    const cv::v_uint16x8 mixed =
        cv::v_add_wrap(cv::v_mul_wrap(cv::v_load_expand(upper), cv::v_load(weights.down[fractions - down].data())),
                       cv::v_mul_wrap(cv::v_load_expand(upper + row_step), cv::v_load(weights.down[down].data())));
    return cv::v_shr<2>(cv::v_mul_wrap(cv::v_shr<2>(mixed), cv::v_load(weights.across[parts % fractions].data())));
}

// Many times as fast as warpPerspective and resize. Each pixel is the mean of `side` by `side` spots.
template <int side>
cv::Mat3b sampled(const cv::Mat3b& source, const cv::Matx33f& map, cv::Size size) {
    constexpr int spots = side * side;
    std::array<RowPlaces, spots> places;
    places.fill({std::vector<int>(size.width), std::vector<int>(size.width)});
    // Each pixel is stored with five bytes more, which the next one overwrites.
    std::vector<uchar> row(3 * size.width + 5);
    cv::Mat3b picture(size);
    const uchar* const pixels = source.data;
    const std::size_t row_step = source.step;
    for (int y = 0; y < size.height; ++y) {
        for (int spot = 0; spot < spots; ++spot) {
            const cv::Point2f aside = (point_at(spot % side, spot / side) + cv::Point2f(0.5F, 0.5F)) / side;
            places[spot].aim(source, map, aside + cv::Point2f(-0.5F, static_cast<float>(y) - 0.5F));
        }
        uchar* to = row.data();
        for (int x = 0; x < size.width; ++x, to += 3) {
            cv::v_uint16x8 sum = cv::v_setall_u16(16 * spots);  // half a level, shared between a pair's two pixels
            for (const RowPlaces& spot : places)
                sum = cv::v_add_wrap(sum, weighted_pair(pixels + spot.offsets[x], row_step, spot.parts[x]));
            cv::v_pack_store(to, cv::v_shr<4 + 2 * side>(cv::v_add_wrap(sum, cv::v_rotate_right<3>(sum))));
        }
        std::copy_n(row.data(), 3 * size.width, picture.ptr(y));
    }
    return picture;
}

}  // namespace

cv::Mat3b resample(const cv::Mat3b& photo, const Homography& to_photo, cv::Size size) {
    Quad outline = rectangle_quad({{-1, -1}, cv::Size2f(size + cv::Size(2, 2))});
    std::ranges::transform(outline, outline.begin(), to_photo);
    float shrink = std::sqrt(area_of(outline) / static_cast<float>((size + cv::Size(2, 2)).area()));

    // Only the part that shows; all of it, if the picture reaches the horizon.
    const cv::Rect whole({}, photo.size());
    cv::Rect part = whole;
    if (is_convex(outline) || is_convex({outline[3], outline[2], outline[1], outline[0]})) {
        for (cv::Point2f& corner : outline)
            corner = {std::clamp<float>(corner.x, 0, photo.cols - 1), std::clamp<float>(corner.y, 0, photo.rows - 1)};
        part = (cv::boundingRect(outline) - cv::Point(8, 8) + cv::Size(16, 16)) & whole;
    }
    cv::Mat3b source = photo(part);
    Homography to_source = Homography::scaling(1, -part.tl()) * to_photo;
    // Halved until twofold oversampling is enough to meet every thin line.
    constexpr float max_oversampled_shrink = 2.9F;
    for (; shrink > max_oversampled_shrink && std::min(source.cols, source.rows) >= 4; shrink /= 2) {
        const cv::Size half = source.size() / 2;
        cv::Mat3b smaller;
        cv::resize(source(cv::Rect({}, half * 2)), smaller, half, 0, 0, cv::INTER_AREA);
        source = smaller;
        to_source = Homography::scaling(0.5, {-0.25, -0.25}) * to_source;
    }
    if (std::min(source.cols, source.rows) < 3)
        cv::copyMakeBorder(source.clone(), source, 0, 2, 0, 2, cv::BORDER_REPLICATE);
    return (shrink > 1.2F ? sampled<2> : sampled<1>)(source, to_source.matrix(), size);
}

}  // namespace notebar
