#include "photo/overlay/overlay.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>
#include <sstream>

#include "score/names.h"

namespace notebar {
namespace {

// In pixels of the long side: a chat app's small copy is enlarged, to leave room for the names.
constexpr int smallest_overlay = 960;
constexpr int overlay_font = cv::FONT_HERSHEY_DUPLEX;
// More warnings than this would bury the picture; the score has them all.
constexpr std::size_t most_captions = 6;

// Blue and amber stay apart for colour-blind eyes.
const cv::Scalar line_blue(255, 170, 0);
const cv::Scalar doubt_amber(0, 176, 255);
const cv::Scalar label_white(255, 255, 255);
const cv::Scalar label_black(20, 20, 20);

class Marker {
public:
    Marker(cv::Mat3b picture, double scale)
        : picture_(std::move(picture)),
          scale_(scale),
          pen_(std::max(2, cvRound(std::max(picture_.cols, picture_.rows) / 600.0))) {}

    void line(const std::vector<PhotoPoint>& points, const cv::Scalar& color) {
        std::vector<cv::Point> pixels;
        pixels.reserve(points.size());
        for (const PhotoPoint& point : points) pixels.push_back(pixel(point));
        cv::polylines(picture_, pixels, false, color, pen_, cv::LINE_AA);
    }

    // A doubt's ring is the wider one, and its tag hangs below, so that a note may have both.
    void ring(const Spot& spot, bool doubt) {
        cv::circle(picture_, pixel(spot.centre), ring_radius(spot, doubt), label_black, 2 * pen_, cv::LINE_AA);
        cv::circle(picture_, pixel(spot.centre), ring_radius(spot, doubt), doubt ? doubt_amber : label_white, pen_,
                   cv::LINE_AA);
    }

    void tag(const Spot& spot, const std::string& text, bool doubt) {
        const cv::Point centre = pixel(spot.centre);
        const int radius = ring_radius(spot, doubt);
        const cv::Scalar color = doubt ? doubt_amber : label_white;
        const double size = std::clamp(spot.radius * scale_ / 36, 0.36, 0.9);
        const int weight = size > 0.75 ? 2 : 1;
        const cv::Size extent = cv::getTextSize(text, overlay_font, size, weight, nullptr);
        const cv::Point origin = centre + cv::Point(-extent.width / 2, extent.height / 2 + (doubt ? radius : -radius));
        cv::rectangle(picture_, origin + cv::Point(-2, 3), origin + cv::Point(extent.width + 1, -extent.height - 2),
                      color, cv::FILLED);
        cv::putText(picture_, text, origin, overlay_font, size, label_black, weight, cv::LINE_AA);
    }

private:
    int ring_radius(const Spot& spot, bool doubt) const {
        return cvRound(spot.radius * scale_) + (doubt ? 4 : 1) * pen_;
    }
    cv::Point pixel(const PhotoPoint& point) const { return {cvRound(point.x * scale_), cvRound(point.y * scale_)}; }

    cv::Mat3b picture_;
    double scale_;
    int pen_;
};

std::vector<std::string> wrapped(const std::string& text, double size, int width) {
    std::vector<std::string> lines{"!"};
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        if (cv::getTextSize(lines.back() + " " + word, overlay_font, size, 1, nullptr).width > width)
            lines.emplace_back(" ");
        lines.back() += " " + word;
    }
    return lines;
}

void add_captions(cv::Mat3b& picture, std::vector<std::string> warnings) {
    if (warnings.size() > most_captions) {
        const std::size_t more = warnings.size() - (most_captions - 1);
        warnings.resize(most_captions);
        warnings.back() = "and " + std::to_string(more) + " more";
    }
    const double size = std::max(0.5, picture.cols / 1700.0);
    const int height = cvRound(40 * size);
    for (const std::string& warning : warnings) {
        for (const std::string& line : wrapped(warning, size, picture.cols - height)) {
            cv::copyMakeBorder(picture, picture, 0, height, 0, 0, cv::BORDER_CONSTANT, doubt_amber);
            cv::putText(picture, line, {height / 2, picture.rows - height / 3}, overlay_font, size, label_black, 1,
                        cv::LINE_AA);
        }
    }
}

void mark_bar(Marker& marker, const Reading& reading, const Bar& bar, NameStyle style) {
    for (const Magnet& magnet : reading.magnets) {
        if (magnet.end) marker.line({magnet.spot.centre, *magnet.end}, label_white);
        marker.ring(magnet.spot, false);
    }
    for (const Doubt& doubt : reading.doubts) {
        if (!doubt.spot) continue;
        marker.ring(*doubt.spot, true);
        marker.tag(*doubt.spot, "?", true);
    }
    for (const Magnet& magnet : reading.magnets) {
        // A magnet that the preset ignores has no note, and gets no name.
        const auto note = std::ranges::find_if(bar.notes, [&](const Note& played) {
            return played.step == magnet.cell.step && played.row == magnet.cell.row;
        });
        if (note != bar.notes.end()) marker.tag(magnet.spot, spelled(note->pitch, {}, style), false);
    }
}

}  // namespace

cv::Mat3b draw_overlay(const Photo& photo, std::span<const Reading> readings, std::span<const Bar> bars,
                       NameStyle style) {
    const double zoom =
        std::max(1.0, static_cast<double>(smallest_overlay) / std::max(photo.pixels.cols, photo.pixels.rows));
    cv::Mat3b picture;
    cv::resize(photo.pixels, picture, {}, zoom, zoom, cv::INTER_CUBIC);
    Marker marker(picture, static_cast<double>(picture.cols) / photo.full_size.width);

    for (const Reading& reading : readings) {
        const bool grid_in_doubt = std::ranges::any_of(reading.doubts, [](const Doubt& doubt) { return !doubt.spot; });
        for (const std::vector<PhotoPoint>& line : reading.lines)
            marker.line(line, grid_in_doubt ? doubt_amber : line_blue);
    }
    std::vector<std::string> warnings;
    for (std::size_t i = 0; i < bars.size(); ++i) {
        mark_bar(marker, readings[i], bars[i], style);
        for (const std::string& warning : bars[i].warnings)
            warnings.push_back((bars.size() > 1 ? "bar " + std::to_string(i + 1) + ": " : "") + warning);
    }
    add_captions(picture, warnings);
    return picture;
}

}  // namespace notebar
