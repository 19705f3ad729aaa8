#pragma once

#include "photo/network/network.h"
#include "photo/warp/geometry.h"

// What the grid network sees in a picture. It marks lines and crossings also under magnets, glare and hands.
namespace notebar {

// All are log odds.
class GridMaps {
public:
    enum class Kind {
        crossing,    // two of a grid's lines meet here
        centre,      // the middle of a cell
        field,       // within a grid's cells, those of an open border too, but not a header's
        crossed,     // the same without an open border's
        gap,         // a line belongs here and is plainly not there
        staff,       // between a staff's outer lines
        staff_line,  // on one of the five
        writing,
    };

    // The whole photo, scaled to this long side.
    static GridMaps of_whole(const cv::Mat3b& photo, int long_side);
    // The area that `outline` bounds in the photo, as `cells` squares of `cell` pixels, with `margin` more all round.
    // A second look, at the picture upside down, evens out some of the network's errors.
    static GridMaps of_part(const cv::Mat3b& photo, const Quad& outline, cv::Size2f cells, float cell, float margin,
                            bool look_twice);

    // Points are in the pixels of the picture that the network saw.
    const Homography& to_photo() const { return to_photo_; }
    // Whether the point lies within both that picture and the photo.
    bool shows(cv::Point2f point) const;
    float at(Kind kind, cv::Point2f point) const { return interpolated(map(kind), output_.on_map(point)); }

    const cv::Mat1f& map(Kind kind) const { return maps_.at(static_cast<std::size_t>(kind)); }
    cv::Point2f point_of(cv::Point2f place_on_map) const { return output_.in_picture(place_on_map); }

private:
    GridMaps(const NetworkInput& input, const Homography& to_photo, cv::Size photo, bool look_twice);

    NetworkOutput output_;
    std::vector<cv::Mat1f> maps_;
    Homography to_photo_;
    cv::Size size_;
    cv::Size photo_;
};

}  // namespace notebar
