#pragma once

#include <filesystem>
#include <functional>
#include <opencv2/core/mat.hpp>

#include "photo/warp/geometry.h"
#include "score/reading.h"

// Frames and videos made from the first Twinkle photo, whose bar is C4 C4 G4 G4 A4 A4 G4 and a rest.
namespace notebar::testing {

constexpr double film_rate = 30;

class Film {
public:
    explicit Film(cv::Size size = {640, 480});

    cv::Mat3b still() const { return board_.clone(); }
    void move_magnet(Cell from, Cell to);
    cv::Point2f place(Cell cell) const;
    float cell_size() const;

    // An arm from below with its shadow, whose pointing finger ends at `tip`.
    void draw_hand(cv::Mat3b& frame, cv::Point2f tip, const cv::Scalar& skin = {125, 155, 205}) const;

private:
    Quad corners(Cell cell) const;

    cv::Mat3b board_;
    std::vector<std::vector<PhotoPoint>> level_lines_;
};

// The frame after the camera is moved by `shift` pixels and turned by `degrees`.
cv::Mat3b jolted(const cv::Mat3b& frame, cv::Point2f shift, double degrees);

// As YUV4MPEG, which needs no encoder.
void write_video(const std::filesystem::path& file, double seconds, const std::function<cv::Mat3b(double)>& frame_at);

}  // namespace notebar::testing
