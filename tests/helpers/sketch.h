#pragma once

#include <opencv2/imgproc.hpp>

#include "pipeline.h"
#include "score/doubt_words.h"

namespace notebar::testing {

// A clean drawing of a board, for tests that must know exactly where everything is. Places are in cells from the
// grid's top left corner.
class Sketch {
public:
    static constexpr float cell = 60;  // pixels
    static inline const cv::Scalar paper{225, 228, 230};
    static inline const cv::Scalar ink{50, 45, 45};
    static inline const cv::Scalar red{40, 35, 200};

    explicit Sketch(cv::Size cells, float margin = 2)
        : cells_(cells),
          origin_(margin * cell, margin * cell),
          pixels_(cv::Size(pixel(cv::Point2f(cells) + cv::Point2f(margin, margin)))) {
        pixels_.setTo(paper);
    }

    cv::Point pixel(cv::Point2f place) const { return origin_ + place * cell; }
    cv::Mat3b& pixels() { return pixels_; }
    Photo photo() const { return {pixels_, pixels_.size()}; }

    Corners corners() const {
        const auto corner = [&](int x, int y) {
            return PhotoPoint{origin_.x + x * double{cell}, origin_.y + y * double{cell}};
        };
        return {corner(0, 0), corner(cells_.width, 0), corner(cells_.width, cells_.height), corner(0, cells_.height)};
    }

    Sketch& line(cv::Point2f from, cv::Point2f to, const cv::Scalar& color = ink, int thickness = 2) {
        cv::line(pixels_, pixel(from), pixel(to), color, thickness, cv::LINE_AA);
        return *this;
    }

    Sketch& level_lines(int first = 0) {
        for (int y = first; y <= cells_.height - first; ++y) line(point_at(0, y), point_at(cells_.width, y));
        return *this;
    }

    // From `first` = 1, an open grid.
    Sketch& ruled(int first = 0) {
        for (int x = first; x <= cells_.width - first; ++x) line(point_at(x, 0), point_at(x, cells_.height));
        return level_lines(first);
    }

    // A grid among others.
    Sketch& rule(const cv::Rect& cells) {
        for (int x = cells.x; x <= cells.br().x; ++x) line(point_at(x, cells.y), point_at(x, cells.br().y));
        for (int y = cells.y; y <= cells.br().y; ++y) line(point_at(cells.x, y), point_at(cells.br().x, y));
        return *this;
    }

    Sketch& box(const cv::Rect2f& area, const cv::Scalar& color = red) {
        cv::rectangle(pixels_, pixel(area.tl()), pixel(area.br()), color, cv::FILLED);
        return *this;
    }

    // Left of the rows, from the bottom.
    Sketch& name_rows(const std::vector<std::string>& names) {
        for (int row = 0; row < std::ssize(names); ++row)
            text(point_at(0, cells_.height - row) - cv::Point2f(0.7F, 0.5F), names[row]);
        return *this;
    }

    Sketch& number_steps() {
        for (int step = 1; step <= cells_.width; ++step)
            text(point_at(step, 0) - cv::Point2f(0.5F, 0.5F), std::to_string(step));
        return *this;
    }

    Sketch& disc(cv::Point2f place, float diameter = 0.6F, const cv::Scalar& color = red) {
        cv::circle(pixels_, pixel(place), cvRound(diameter * cell / 2), color, cv::FILLED, cv::LINE_AA);
        return *this;
    }

    Sketch& magnet(Cell where) {
        return disc(point_at(where.step, cells_.height - where.row) + cv::Point2f(0.5F, -0.5F));
    }

    Sketch& text(cv::Point2f place, const std::string& words) {
        const cv::Size size = cv::getTextSize(words, cv::FONT_HERSHEY_SIMPLEX, 1, 2, nullptr);
        cv::putText(pixels_, words, pixel(place) + cv::Point(-size.width, size.height) / 2, cv::FONT_HERSHEY_SIMPLEX, 1,
                    ink, 2, cv::LINE_AA);
        return *this;
    }

    Reading read(const GridSettings& settings = {}) const {
        return detect_notes(std::array{warp_to_grid(photo(), settings)}).front();
    }

private:
    cv::Size cells_;
    cv::Point2f origin_;
    cv::Mat3b pixels_;
};

inline std::vector<std::pair<int, int>> places_in(const Reading& reading) {
    std::vector<std::pair<int, int>> places;
    places.reserve(reading.magnets.size());
    for (const Magnet& magnet : reading.magnets) places.emplace_back(magnet.cell.step, magnet.cell.row);
    return places;
}

inline std::string doubts_in(const Reading& reading) {
    std::string all;
    for (const Doubt& doubt : reading.doubts) all += doubt_words(doubt, {.layout = reading.layout}) + "\n";
    return all;
}

inline cv::Size size_of(const Reading& reading) {
    return {reading.steps, reading.rows};
}

}  // namespace notebar::testing
