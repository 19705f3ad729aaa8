#pragma once

#include "photo/network/network.h"
#include "photo/signs/sign.h"
#include "photo/warp/warp.h"

namespace notebar {

// What the sign network sees on a stretch of a straightened staff.
class SignMaps {
public:
    // `from` and `to` are in spaces from the staff's start. The staff must outlive this.
    SignMaps(const FlatGrid& staff, float from, float to);

    // From the left, doubtful ones too.
    std::vector<SeenSign> signs() const;
    // The probability that a point of the flat picture lies on any sign but a magnet.
    float ink_at(cv::Point2f point) const;

private:
    struct Voter {
        cv::Point place;  // on the maps
        float presence;
        cv::Point2f centre;  // in the flat picture
    };

    SeenSign sign_of(const std::vector<Voter>& voters) const;

    const FlatGrid& staff_;
    Homography to_flat_;
    NetworkOutput output_;
};

// Of a point in the staff's flat picture: as SeenSign::x and SeenSign::height.
cv::Point2f place_on_staff(const FlatGrid& staff, cv::Point2f point);

}  // namespace notebar
