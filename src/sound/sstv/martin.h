#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include <opencv2/core/mat.hpp>

// Martin M1 slow-scan television: a header of 910 ms that names the mode, then 256 lines of 446.446 ms.
namespace notebar {

constexpr int sstv_width = 320;
constexpr int sstv_height = 256;
constexpr int sstv_lowest_rate = 8000;
constexpr int sstv_highest_rate = 96000;

enum class PictureFit { pad, crop, stretch };

// Brings a picture to 320x256. `pad` adds black bars, `crop` keeps the middle; a picture of that size is not touched.
cv::Mat3b fit_for_sstv(const cv::Mat3b& picture, PictureFit fit);

std::int64_t martin_m1_frames(int sample_rate);

// Sends a picture of 320x256 as one channel of samples, which `take` gets a line at a time.
void send_martin_m1(const cv::Mat3b& picture, int sample_rate,
                    const std::function<void(std::span<const std::int16_t>)>& take);

}  // namespace notebar
