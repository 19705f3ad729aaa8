#include "photo/overlay/overlay.h"

#include <fmt/format.h>

#include <algorithm>
#include <opencv2/imgproc.hpp>
#include <sstream>

#include "photo/overlay/lettering.h"
#include "photo/overlay/tags.h"
#include "photo/warp/geometry.h"
#include "score/doubt_words.h"
#include "score/keys.h"
#include "score/staff_pitches.h"

namespace notebar {
namespace {

// In pixels of the long side: a chat app's small copy is enlarged, and so is a crowded board, to leave room for the
// names.
constexpr double smallest_overlay = 960;
constexpr double largest_overlay = 2600;
// In pixels: the size of the names' font.
constexpr int smallest_name = 13;
constexpr int largest_name = 26;
// A name such as "F#4" is this many font sizes wide, with its margins.
constexpr double name_width = 2.8;
// More warnings than this would bury the picture; the score has them all.
constexpr std::size_t most_captions = 6;

// Blue and amber stay apart for colour-blind eyes.
const cv::Vec3b line_blue(255, 170, 0);
const cv::Vec3b doubt_amber(0, 176, 255);
const cv::Vec3b label_white(255, 255, 255);
const cv::Vec3b label_black(20, 20, 20);

class Marker {
public:
    Marker(cv::Mat3b picture, double scale, int name_size)
        : picture_(std::move(picture)),
          scale_(scale),
          name_size_(name_size),
          pen_(std::clamp(std::max(picture_.cols, picture_.rows) / 600, 2, 3)) {}

    void line(const std::vector<PhotoPoint>& points, const cv::Vec3b& color) {
        std::vector<cv::Point> pixels;
        pixels.reserve(points.size());
        for (const PhotoPoint& point : points) pixels.push_back(pixel(point));
        cv::polylines(picture_, pixels, false, color, pen_, cv::LINE_AA);
    }

    // A doubt's ring is the wider one, and its tag hangs below, so that a note may have both.
    void ring(const Spot& spot, const std::string& text, bool doubt) {
        const int radius = cvRound(spot.radius * scale_) + (doubt ? 4 : 1) * pen_;
        cv::circle(picture_, pixel(spot.centre), radius, label_black, 2 * pen_, cv::LINE_AA);
        cv::circle(picture_, pixel(spot.centre), radius, doubt ? doubt_amber : label_white, pen_, cv::LINE_AA);
        if (text.empty()) return;
        tags_.push_back(
            {pixel(spot.centre), radius, {lettering_.width(text, name_size_) + name_size_ / 3, name_size_ + 2}, doubt});
        texts_.push_back(text);
    }

    // With the tags on top of all else, and the warnings below.
    cv::Mat3b finish(std::vector<std::string> warnings) {
        const std::vector<cv::Rect> boxes = place_tags(tags_, picture_.size());
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            cv::rectangle(picture_, boxes[i], tags_[i].hangs_below ? doubt_amber : label_white, cv::FILLED);
            lettering_.write(picture_, texts_[i], boxes[i].tl() + cv::Point(name_size_ / 6, 1 + name_size_ * 7 / 8),
                             name_size_, label_black);
        }
        if (warnings.size() > most_captions) {
            const std::size_t more = warnings.size() - (most_captions - 1);
            warnings.resize(most_captions);
            warnings.back() = "and " + std::to_string(more) + " more";
        }
        for (const std::string& warning : warnings) add_caption(warning);
        return picture_;
    }

private:
    cv::Point pixel(const PhotoPoint& point) const { return {cvRound(point.x * scale_), cvRound(point.y * scale_)}; }

    void add_caption(const std::string& text) {
        const int size = std::max(16, picture_.cols / 56);
        std::vector<std::string> lines{"!"};
        std::istringstream words(text);
        for (std::string word; words >> word;) {
            if (lettering_.width(lines.back() + " " + word, size) > picture_.cols - 2 * size) lines.emplace_back(" ");
            lines.back() += " " + word;
        }
        for (const std::string& line : lines) {
            cv::copyMakeBorder(picture_, picture_, 0, size * 3 / 2, 0, 0, cv::BORDER_CONSTANT, doubt_amber);
            lettering_.write(picture_, line, {size, picture_.rows - size * 2 / 5}, size, label_black);
        }
    }

    cv::Mat3b picture_;
    double scale_;
    int name_size_;
    int pen_;
    Lettering lettering_;
    std::vector<Tag> tags_;
    std::vector<std::string> texts_;
};

// In pixels of the full-size photo: how close together the closest magnets lie, but for a few.
double magnet_spacing(std::span<const Reading> readings, double most) {
    std::vector<float> gaps;
    for (const Reading& reading : readings) {
        for (const Magnet& magnet : reading.magnets) {
            double gap = most;
            for (const Magnet& other : reading.magnets) {
                const auto [x, y] = other.spot.centre;
                if (&other != &magnet)
                    gap = std::min(gap, std::hypot(x - magnet.spot.centre.x, y - magnet.spot.centre.y));
            }
            gaps.push_back(static_cast<float>(gap));
        }
    }
    return gaps.empty() ? most : std::max(1.F, quantile(std::move(gaps), 0.2F));
}

// Where lengths are written, a note's or a rest's in beats: " 1.5".
std::string beats_text(const Reading& reading, int steps) {
    if (!reading.staff || !reading.staff->steps_per_beat) return "";
    return fmt::format(" {:g}", static_cast<double>(steps) / *reading.staff->steps_per_beat);
}

void mark_notes(Marker& marker, const Reading& reading, const Bar& bar, NameStyle style) {
    for (const Rest& rest : reading.staff ? reading.staff->rests : std::vector<Rest>())
        marker.ring(rest.spot, "rest" + beats_text(reading, rest.length), false);
    const std::optional<Key> key = key_for_names(bar);
    for (const Magnet& magnet : reading.magnets) {
        if (magnet.end) marker.line({magnet.spot.centre, *magnet.end}, label_white);
        // A magnet that the preset ignores has no note, and gets no name.
        const auto note = std::ranges::find_if(bar.notes, [&](const Note& played) {
            return played.step == magnet.cell.step && played.row == magnet.cell.row;
        });
        marker.ring(magnet.spot,
                    note == bar.notes.end() ? ""
                                            : spelled(note->pitch, instrument_of_rows(bar, {}), style, key) +
                                                  beats_text(reading, magnet.length),
                    false);
    }
}

}  // namespace

cv::Mat3b draw_overlay(const Photo& photo, std::span<const Reading> readings, std::span<const Bar> bars,
                       NameStyle style, Instrument instrument) {
    const double long_side = std::max(photo.pixels.cols, photo.pixels.rows);
    const double shrink = static_cast<double>(photo.pixels.cols) / photo.full_size.width;
    const double name_room = magnet_spacing(readings, photo.full_size.width) * shrink / name_width;
    const double zoom =
        std::max({1.0, smallest_overlay / long_side, std::min(smallest_name / name_room, largest_overlay / long_side)});
    cv::Mat3b picture;
    cv::resize(photo.pixels, picture, {}, zoom, zoom, cv::INTER_CUBIC);
    Marker marker(picture, static_cast<double>(picture.cols) / photo.full_size.width,
                  std::clamp(cvRound(std::min(name_room, long_side / 50) * zoom), smallest_name, largest_name));

    for (const Reading& reading : readings) {
        const bool grid_in_doubt = std::ranges::any_of(reading.doubts, [](const Doubt& doubt) { return !doubt.spot; });
        for (const std::vector<PhotoPoint>& line : reading.lines)
            marker.line(line, grid_in_doubt ? doubt_amber : line_blue);
    }
    std::vector<std::string> warnings;
    for (std::size_t i = 0; i < bars.size(); ++i) {
        mark_notes(marker, readings[i], bars[i], style);
        if (const auto& staff = readings[i].staff; staff && (i == 0 || readings[i].lines != readings[i - 1].lines))
            marker.ring({readings[i].corners[0], 0}, signature_text(*staff), false);
        for (const Doubt& doubt : readings[i].doubts) {
            if (doubt.spot) marker.ring(*doubt.spot, "?", true);
        }
        for (const std::string& warning : warnings_of(bars[i], instrument))
            warnings.push_back((bars.size() > 1 ? "bar " + std::to_string(i + 1) + ": " : "") + warning);
    }
    return marker.finish(std::move(warnings));
}

}  // namespace notebar
