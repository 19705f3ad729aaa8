#include "photo/warp/resample.h"

#include <algorithm>
#include <opencv2/core/hal/intrin.hpp>
#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

// Places between pixels are counted in these parts.
constexpr int fraction_bits = 5;
constexpr int fractions = 1 << fraction_bits;

// The pixel at a place and the one to its right, mixed with the two below them and weighted: 64 times their shares of
// blue, green and red. The weights of 16 bits let four such be summed.
cv::v_uint16x8 weighted_pair(const cv::Mat3b& source, int x, int y) {
    static const auto weights = [] {
        std::array<std::array<ushort, 8>, fractions> table{};
        for (int part = 0; part < fractions; ++part) {
            for (int lane = 0; lane < 6; ++lane) table.at(part).at(lane) = lane < 3 ? fractions - part : part;
        }
        return table;
    }();
    const uchar* upper = source.ptr(y >> fraction_bits) + 3 * (x >> fraction_bits);
    const int down = y % fractions;
    const cv::v_uint16x8 mixed =
        cv::v_add_wrap(cv::v_mul_wrap(cv::v_load_expand(upper), cv::v_setall_u16(fractions - down)),
                       cv::v_mul_wrap(cv::v_load_expand(upper + source.step), cv::v_setall_u16(down)));
    return cv::v_shr<2>(cv::v_mul_wrap(cv::v_shr<2>(mixed), cv::v_load(weights[x % fractions].data())));
}

// Five times as fast as warpPerspective and resize, which were a fifth of the time that a photo takes to read. The
// source's last two columns and its last row are only padding.
cv::Mat3b sampled(const cv::Mat3b& source, const cv::Matx33f& map, cv::Size size, bool oversample) {
    const Polyline spots =
        oversample ? Polyline{{-0.25F, -0.25F}, {0.25F, -0.25F}, {-0.25F, 0.25F}, {0.25F, 0.25F}} : Polyline{{}};
    const cv::Point2f last = point_at(source.cols - 3, source.rows - 2) * fractions;
    const ushort rounding = oversample ? 64 : 16;  // half a level, shared between a pair's two pixels
    cv::Mat3b picture(size);
    cv::Mat1i xs(std::ssize(spots) > 1 ? 4 : 1, size.width);
    cv::Mat1i ys(xs.size());
    for (int y = 0; y < size.height; ++y) {
        for (int spot = 0; spot < xs.rows; ++spot) {
            const cv::Vec3f start = map * cv::Vec3f(spots[spot].x, static_cast<float>(y) + spots[spot].y, 1);
            const cv::Vec3f step(map(0, 0), map(1, 0), map(2, 0));
            int* columns = xs[spot];
            int* rows = ys[spot];
            for (int x = 0; x < size.width; ++x) {
                const auto along = static_cast<float>(x);
                const float scale = fractions / (start[2] + step[2] * along);
                // In this order, a place that is no number becomes 0.
                columns[x] =
                    static_cast<int>(std::min(last.x, std::max(0.F, (start[0] + step[0] * along) * scale + 0.5F)));
                rows[x] =
                    static_cast<int>(std::min(last.y, std::max(0.F, (start[1] + step[1] * along) * scale + 0.5F)));
            }
        }
        for (int x = 0; x < size.width; ++x) {
            cv::v_uint16x8 sum = cv::v_setall_u16(rounding);
            for (int spot = 0; spot < xs.rows; ++spot)
                sum = cv::v_add_wrap(sum, weighted_pair(source, xs(spot, x), ys(spot, x)));
            sum = cv::v_add_wrap(sum, cv::v_rotate_right<3>(sum));
            std::array<ushort, 8> lanes{};
            cv::v_store(lanes.data(), oversample ? cv::v_shr<8>(sum) : cv::v_shr<6>(sum));
            picture(y, x) = cv::Vec3b(lanes[0], lanes[1], lanes[2]);
        }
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
    cv::Mat3b padded;
    cv::copyMakeBorder(source, padded, 0, 1, 0, 2, cv::BORDER_REPLICATE | cv::BORDER_ISOLATED);
    return sampled(padded, to_source.matrix(), size, shrink > 1.2F);
}

}  // namespace notebar
