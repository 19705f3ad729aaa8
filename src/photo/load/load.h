#pragma once

#include <filesystem>

#include "photo/load/photo.h"
#include "score/grid_settings.h"
#include "support/files.h"

namespace notebar {

struct LoadOptions {
    int rotate = 0;  // degrees clockwise, after the file's own orientation: 0, 90, 180 or 270
    // A larger picture is reduced by a whole factor, to a long side of at least this and under twice this; 0 keeps
    // every pixel. At 960 a cell of a 32-step grid that fills a third of the picture is still 17 pixels wide, and a
    // 12 MP JPEG decodes at a quarter of its size.
    int min_long_side = 960;
    bool mirror = false;  // from left to right, before `rotate`
    int threads = 1;      // for a HEIC in tiles or a JPEG with restart markers; the pixels are the same for any number
};

// The format is told by content. Transparent is white, or darker behind light ink. Throws Failure, which does not name
// the file.
Photo load_photo(const std::filesystem::path& path, const LoadOptions& options = {});
Photo decode_photo(ByteView bytes, const LoadOptions& options = {});

// It may be a page; see stack.h.
Bytes read_photo_file(const std::filesystem::path& path);

// When the photo was taken, by the camera's clock: "2024:05:31 09:15:02", which sorts as text. Empty if it does not
// say.
std::string capture_time(ByteView bytes);

// The same turning and reduction for pixels from elsewhere, such as a camera.
Photo photo_from_pixels(const cv::Mat3b& pixels, const LoadOptions& options = {});

// A long side to ask for when the usual one is too coarse. The picture is then under twice as long, which bounds its
// memory.
constexpr int sharp_long_side = 1500;
bool can_be_sharper(const Photo& photo);

cv::Mat turned(const cv::Mat& picture, Turn turn);
Photo turned(const Photo& photo, Turn turn);
// Where a point of a picture of this size comes to lie.
cv::Point2f turned(cv::Point2f point, cv::Size size, Turn turn);

}  // namespace notebar
