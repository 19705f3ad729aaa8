#include "jobs/live/film.h"

#include <fstream>
#include <opencv2/imgproc.hpp>

#include "helpers/scratch.h"
#include "photo/detect/detect.h"
#include "photo/load/load.h"

namespace notebar::testing {

Film::Film(cv::Size size) {
    const cv::Mat3b photo = load_photo(twinkle_photo(1)).pixels;
    const int height = photo.cols * size.height / size.width;
    cv::resize(photo.rowRange((photo.rows - height) / 2, (photo.rows + height) / 2), board_, size, 0, 0,
               cv::INTER_AREA);
    level_lines_ = detect_magnets(warp_to_grid(photo_from_pixels(board_), {})).lines;
    level_lines_.resize(8);
}

Quad Film::corners(Cell cell) const {
    const auto node = [&](int right, int down) {
        const PhotoPoint point = level_lines_.at(6 - cell.row + down).at(cell.step + right);
        return cv::Point2f(cv::Point2d(point.x, point.y));
    };
    return {node(0, 0), node(1, 0), node(1, 1), node(0, 1)};
}

cv::Point2f Film::place(Cell cell) const {
    const Quad outline = corners(cell);
    return (outline[0] + outline[1] + outline[2] + outline[3]) / 4;
}

float Film::cell_size() const {
    return static_cast<float>(cv::norm(place({4, 3}) - place({4, 4})));
}

// The magnet's cell and the empty one change places, up to their lines, each lit like its new place.
void Film::move_magnet(Cell from, Cell to) {
    const cv::Mat3b before = board_.clone();
    const auto paste = [&](Cell source, Cell target) {
        const Quad outline = corners(target);
        cv::Mat3b moved;
        cv::warpPerspective(before, moved, Homography::between(corners(source), outline).matrix(), before.size());
        cv::Mat1b inside(before.size(), 0);
        cv::fillConvexPoly(inside, std::vector<cv::Point>(outline.begin(), outline.end()), 1);
        const auto brightness = [&](const cv::Mat3b& picture) {
            std::vector<cv::Point> places;
            cv::findNonZero(inside, places);
            std::vector<float> levels(places.size());
            std::ranges::transform(places, levels.begin(), [&](cv::Point at) { return picture(at)[1]; });
            return quantile(levels, 0.7F);
        };
        cv::Mat(moved * (brightness(before) / brightness(moved))).copyTo(board_, inside);
    };
    paste(from, to);
    paste(to, from);
}

void Film::draw_hand(cv::Mat3b& frame, cv::Point2f tip, const cv::Scalar& skin) const {
    const auto draw = [&](cv::Mat& on, cv::Point2f end, const cv::Scalar& colour) {
        const auto at = [&](float x, float y) { return end + cv::Point2f(x, y) * cell_size(); };
        cv::line(on, end, at(0.3F, 1.8F), colour, cvRound(0.45 * cell_size()), cv::LINE_AA);
        cv::circle(on, at(0.8F, 2.6F), cvRound(1.1 * cell_size()), colour, cv::FILLED, cv::LINE_AA);
        cv::line(on, at(0.9F, 3), at(3, 14), colour, cvRound(1.5 * cell_size()), cv::LINE_AA);
    };
    cv::Mat3b shade(frame.size(), cv::Vec3b());
    draw(shade, tip + cv::Point2f(-0.4F, 0.2F) * cell_size(), cv::Scalar::all(70));
    cv::blur(shade, shade, {9, 9});
    frame -= frame.mul(shade, 1.0 / 255);
    draw(frame, tip, skin);
}

cv::Mat3b jolted(const cv::Mat3b& frame, cv::Point2f shift, double degrees) {
    cv::Matx23d move = cv::getRotationMatrix2D_(cv::Point2f(frame.size() / 2), degrees, 1);
    move(0, 2) += shift.x;
    move(1, 2) += shift.y;
    cv::Mat3b moved;
    cv::warpAffine(frame, moved, move, frame.size(), cv::INTER_LINEAR, cv::BORDER_REPLICATE);
    return moved;
}

void write_video(const std::filesystem::path& file, double seconds, const std::function<cv::Mat3b(double)>& frame_at) {
    std::ofstream out(file, std::ios::binary);
    for (int index = 0; index < cvRound(seconds * film_rate); ++index) {
        const cv::Mat3b frame = frame_at(index / film_rate);
        if (index == 0)
            out << "YUV4MPEG2 W" << frame.cols << " H" << frame.rows << " F" << film_rate << ":1 Ip A1:1 C420jpeg\n";
        cv::Mat planes;
        cv::cvtColor(frame, planes, cv::COLOR_BGR2YUV_I420);
        out << "FRAME\n";
        out.write(planes.ptr<char>(), static_cast<std::streamsize>(planes.total()));
    }
}

}  // namespace notebar::testing
