#include "sound/sstv/martin.h"

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include <opencv2/imgproc.hpp>

namespace notebar {

namespace {

using namespace std::chrono_literals;

constexpr double sync_hertz = 1200;
constexpr double black_hertz = 1500;
constexpr double white_hertz = 2300;
constexpr double leader_hertz = 1900;
constexpr double one_hertz = 1100;
constexpr double zero_hertz = 1300;
constexpr unsigned martin_m1_code = 44;

// Every length in the standard is a whole number of nanoseconds, so the clock cannot drift.
constexpr std::chrono::nanoseconds leader_time = 300ms;
constexpr std::chrono::nanoseconds break_time = 10ms;
constexpr std::chrono::nanoseconds bit_time = 30ms;
constexpr std::chrono::nanoseconds sync_time = 4862us;
constexpr std::chrono::nanoseconds gap_time = 572us;
constexpr std::chrono::nanoseconds pixel_time = 457600ns;

// About 2 dB under full scale, which leaves room for the peaks between samples.
constexpr double amplitude = 0.8 * 32767;

// Samples a sine wave whose frequency changes at exact times, also between two samples, with no jump in phase.
class Oscillator {
public:
    explicit Oscillator(int sample_rate) : rate_(sample_rate) {}

    void tone(double hertz, std::chrono::nanoseconds length) {
        constexpr std::int64_t second = std::nano::den;
        const std::int64_t end = now_ + length.count();
        const double first_sample_after = static_cast<double>(next_sample_ * second - now_ * rate_) / second;
        const double step = 2 * std::numbers::pi * hertz / static_cast<double>(rate_);
        const double phase = 2 * std::numbers::pi * turns_ + step * first_sample_after;
        // sin(x + step) = 2 cos(step) sin(x) - sin(x - step) costs one multiplication a sample.
        const double twice_cosine = 2 * std::cos(step);
        double previous = amplitude * std::sin(phase - step);
        double current = amplitude * std::sin(phase);
        for (; next_sample_ * second < end * rate_; ++next_sample_) {
            samples_.push_back(static_cast<std::int16_t>(cvRound(current)));
            previous = std::exchange(current, twice_cosine * current - previous);
        }
        turns_ += hertz * std::chrono::duration<double>(length).count();
        turns_ -= std::floor(turns_);
        now_ = end;
    }

    void hand_over(const std::function<void(std::span<const std::int16_t>)>& take) {
        take(samples_);
        samples_.clear();
    }

private:
    std::int64_t rate_;
    std::int64_t now_ = 0;  // nanoseconds
    std::int64_t next_sample_ = 0;
    double turns_ = 0;  // the phase at now_
    std::vector<std::int16_t> samples_;
};

void send_header(Oscillator& out) {
    out.tone(leader_hertz, leader_time);
    out.tone(sync_hertz, break_time);
    out.tone(leader_hertz, leader_time);
    out.tone(sync_hertz, bit_time);
    const unsigned even_parity = std::popcount(martin_m1_code) % 2;
    const unsigned bits = martin_m1_code | even_parity << 7U;
    for (unsigned bit = 0; bit < 8; ++bit) out.tone((bits >> bit & 1U) != 0 ? one_hertz : zero_hertz, bit_time);
    out.tone(sync_hertz, bit_time);
}

void send_line(Oscillator& out, const cv::Vec3b* pixels) {
    constexpr int blue = 0;
    constexpr int green = 1;
    constexpr int red = 2;
    out.tone(sync_hertz, sync_time);
    out.tone(black_hertz, gap_time);
    for (const int channel : {green, blue, red}) {
        for (int x = 0; x < sstv_width; ++x) {
            out.tone(black_hertz + (white_hertz - black_hertz) * pixels[x][channel] / 255, pixel_time);
        }
        out.tone(black_hertz, gap_time);
    }
}

cv::Rect centred(cv::Size inner, cv::Size outer) {
    return {cv::Point((outer.width - inner.width) / 2, (outer.height - inner.height) / 2), inner};
}

// The largest size with the shape of `shape` that fits in `room`.
cv::Size largest_within(cv::Size shape, cv::Size room) {
    const double scale = std::min(1.0 * room.width / shape.width, 1.0 * room.height / shape.height);
    return {std::max(1, cvRound(shape.width * scale)), std::max(1, cvRound(shape.height * scale))};
}

}  // namespace

cv::Mat3b fit_for_sstv(const cv::Mat3b& picture, PictureFit fit) {
    const cv::Size frame(sstv_width, sstv_height);
    if (picture.size() == frame) return picture;
    cv::Mat3b fitted(frame, cv::Vec3b());
    const cv::Mat3b from =
        fit == PictureFit::crop ? picture(centred(largest_within(frame, picture.size()), picture.size())) : picture;
    cv::Mat3b to = fit == PictureFit::pad ? fitted(centred(largest_within(picture.size(), frame), frame)) : fitted;
    cv::resize(from, to, to.size(), 0, 0, from.total() > to.total() ? cv::INTER_AREA : cv::INTER_CUBIC);
    return fitted;
}

std::int64_t martin_m1_frames(int sample_rate) {
    constexpr auto header = 2 * leader_time + break_time + 10 * bit_time;
    constexpr auto line = sync_time + gap_time + 3 * (sstv_width * pixel_time + gap_time);
    return std::chrono::ceil<std::chrono::seconds>((header + sstv_height * line) * sample_rate).count();
}

void send_martin_m1(const cv::Mat3b& picture, int sample_rate,
                    const std::function<void(std::span<const std::int16_t>)>& take) {
    CV_Assert(picture.size() == cv::Size(sstv_width, sstv_height));
    Oscillator out(sample_rate);
    send_header(out);
    for (int y = 0; y < sstv_height; ++y) {
        send_line(out, picture[y]);
        out.hand_over(take);
    }
}

}  // namespace notebar
