#include "sound/sstv/martin.h"

#include <complex>
#include <numbers>

#include <gtest/gtest.h>
#include <opencv2/imgproc.hpp>

#include "helpers/scratch.h"
#include "photo/load/load.h"

namespace notebar {
namespace {

// Demodulates on the standard's clock alone, so that any drift spoils the picture.
class Receiver {
public:
    Receiver(const cv::Mat3b& picture, int rate) : rate_(rate) {
        send_martin_m1(picture, rate,
                       [this](auto block) { samples.insert(samples.end(), block.begin(), block.end()); });
    }

    // Three samples of a sine wave satisfy x[n-1] + x[n+1] = 2 cos(w) x[n]; this is the least-squares w.
    double hertz(double start_ms, double length_ms) const {
        double cross = 0;
        double power = 0;
        const auto last = static_cast<std::size_t>((start_ms + length_ms) * rate_ / 1000) - 1;
        for (auto n = static_cast<std::size_t>(std::ceil(start_ms * rate_ / 1000)) + 1; n <= last; ++n) {
            cross += 1.0 * samples[n] * (samples[n - 1] + samples[n + 1]);
            power += 2.0 * samples[n] * samples[n];
        }
        return std::acos(cross / power) * rate_ / (2 * std::numbers::pi);
    }

    cv::Mat3b picture() const {
        cv::Mat3b pixels(256, 320);
        for (int y = 0; y < 256; ++y) {
            double start = 910 + y * 446.446 + 4.862 + 0.572;
            for (const int channel : {1, 0, 2}) {
                for (int x = 0; x < 320; ++x) {
                    pixels(y, x)[channel] =
                        cv::saturate_cast<uchar>((hertz(start + x * 0.4576, 0.4576) - 1500) * 255 / 800);
                }
                start += 320 * 0.4576 + 0.572;
            }
        }
        return pixels;
    }

    std::vector<std::int16_t> samples;

private:
    int rate_;
};

cv::Mat3b static_noise() {
    cv::Mat3b picture(256, 320);
    cv::RNG(8).fill(picture, cv::RNG::UNIFORM, 0, 256);
    return picture;
}

TEST(Sstv, APhotoComesBackAboveFortyDecibels) {
    const Photo photo = load_photo(testing::twinkle_photo(1));
    const cv::Mat3b picture = fit_for_sstv(photo.pixels, PictureFit::crop);
    EXPECT_GT(cv::PSNR(Receiver(picture, 48000).picture(), picture), 40);
}

TEST(Sstv, EveryPixelIsInItsPlaceAtARateThatFitsNoPixel) {
    EXPECT_LE(cv::norm(Receiver(static_noise(), 44100).picture(), static_noise(), cv::NORM_INF), 1);
}

TEST(Sstv, TheHeaderSaysFortyFourAndTheLastLineStartsOnTime) {
    const Receiver radio(static_noise(), 11025);
    const std::vector<std::pair<double, double>> tones{{1900, 300}, {1200, 10}, {1900, 300}, {1200, 30}, {1300, 30},
                                                       {1300, 30},  {1100, 30}, {1100, 30},  {1300, 30}, {1100, 30},
                                                       {1300, 30},  {1100, 30}, {1200, 30}};
    double now = 0;
    for (const auto& [hertz, length] : tones) {
        EXPECT_NEAR(radio.hertz(now, length), hertz, 0.5) << now << " ms";
        now += length;
    }
    now += 255 * 446.446;
    EXPECT_NEAR(radio.hertz(now, 4.862), 1200, 0.5);
    EXPECT_NEAR(radio.hertz(now + 4.862, 0.572), 1500, 0.5);
}

TEST(Sstv, TheLengthIsTheStandardsAndThePhaseNeverJumps) {
    for (const int rate : {8000, 22051, 96000}) {
        const Receiver radio(static_noise(), rate);
        EXPECT_NEAR(static_cast<double>(radio.samples.size()), 115.200176 * rate, 1);
        const cv::Mat wave(radio.samples);
        const double steepest = 2 * cv::norm(wave, cv::NORM_INF) * std::sin(std::numbers::pi * 2300 / rate);
        EXPECT_LE(cv::norm(wave.rowRange(1, wave.rows), wave.rowRange(0, wave.rows - 1), cv::NORM_INF), steepest + 2);
    }
}

TEST(Sstv, AWidePictureIsPaddedCroppedOrStretched) {
    const cv::Vec3b red(0, 0, 255);
    const cv::Vec3b white(255, 255, 255);
    cv::Mat3b wide(256, 640, white);
    wide.colRange(0, 100) = red;
    const cv::Mat3b padded = fit_for_sstv(wide, PictureFit::pad);
    EXPECT_EQ(padded(63, 0), cv::Vec3b());
    EXPECT_EQ(padded(64, 0), red);
    EXPECT_EQ(padded(192, 319), cv::Vec3b());
    EXPECT_EQ(fit_for_sstv(wide, PictureFit::crop)(0, 0), white);
    EXPECT_EQ(fit_for_sstv(wide, PictureFit::stretch)(0, 0), red);
    EXPECT_EQ(cv::norm(fit_for_sstv(static_noise(), PictureFit::crop), static_noise()), 0);
    EXPECT_EQ(fit_for_sstv(cv::Mat3b(5000, 1, red), PictureFit::pad)(128, 159), red);
}

}  // namespace
}  // namespace notebar
