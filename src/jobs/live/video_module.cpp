#include <cmath>
#include <cstring>
#include <opencv2/core.hpp>

#include "jobs/live/camera.h"
#include "support/media_file.h"

extern "C" {
#include <libswscale/swscale.h>
}

namespace notebar {
namespace {

const std::uint8_t* display_matrix(const AVStream& stream) {
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 0)
    const AVPacketSideData* found = av_packet_side_data_get(
        stream.codecpar->coded_side_data, stream.codecpar->nb_coded_side_data, AV_PKT_DATA_DISPLAYMATRIX);
    return found != nullptr ? found->data : nullptr;
#else
    return av_stream_get_side_data(&stream, AV_PKT_DATA_DISPLAYMATRIX, nullptr);
#endif
}

class VideoFile : public Camera {
public:
    bool open(const std::string& path) { return file_.open(path, AVMEDIA_TYPE_VIDEO); }

    bool read(CameraFrame& frame) override {
        const AVFrame* coded = file_.next();
        if (coded == nullptr) return false;
        converter_.reset(sws_getCachedContext(converter_.release(), coded->width, coded->height,
                                              static_cast<AVPixelFormat>(coded->format), coded->width, coded->height,
                                              AV_PIX_FMT_BGR24, SWS_BILINEAR, nullptr, nullptr, nullptr));
        if (!converter_) return false;
        if (coded->colorspace != AVCOL_SPC_UNSPECIFIED) {
            constexpr int unchanged = 1 << 16;
            const int* matrix = sws_getCoefficients(coded->colorspace);
            sws_setColorspaceDetails(converter_.get(), matrix, coded->color_range == AVCOL_RANGE_JPEG ? 1 : 0, matrix,
                                     1, 0, unchanged, unchanged);
        }
        // The converter writes whole vectors, past the end of a row.
        const cv::Mat3b padded(coded->height + 1, (coded->width + 63) / 32 * 32);
        const std::array<std::uint8_t*, 4> planes{padded.data};
        const std::array<int, 4> strides{static_cast<int>(padded.step)};
        sws_scale(converter_.get(), coded->data, coded->linesize, 0, coded->height, planes.data(), strides.data());

        const double unit = av_q2d(file_.stream().time_base);
#if LIBAVUTIL_VERSION_MAJOR >= 58
        frame = {padded(cv::Rect(0, 0, coded->width, coded->height)), {}, static_cast<double>(coded->duration) * unit};
#else
        frame = {
            padded(cv::Rect(0, 0, coded->width, coded->height)), {}, static_cast<double>(coded->pkt_duration) * unit};
#endif
        if (coded->best_effort_timestamp != AV_NOPTS_VALUE)
            frame.seconds = static_cast<double>(coded->best_effort_timestamp) * unit;
        return true;
    }

    // The matrix's first row is where the picture's x axis comes to point, and its second the y axis.
    Turn turn() const override {
        const std::uint8_t* stored = display_matrix(file_.stream());
        if (stored == nullptr) return {};
        std::array<std::int32_t, 9> matrix{};
        std::memcpy(matrix.data(), stored, sizeof matrix);
        const cv::Point2d x_axis(matrix[0], matrix[1]);
        const bool mirror = x_axis.cross(cv::Point2d(matrix[3], matrix[4])) < 0;
        const cv::Point2d way = mirror ? -x_axis : x_axis;
        return {std::abs(way.x) >= std::abs(way.y) ? (way.x >= 0 ? 0 : 180) : (way.y > 0 ? 90 : 270), mirror};
    }

    bool was_cut_short() const override {
        return file_.was_cut_short();
    }

private:
    ffmpeg::MediaFile file_;
    std::unique_ptr<SwsContext, void (*)(SwsContext*)> converter_{nullptr, sws_freeContext};
};

}  // namespace

extern "C" void notebar_module(const std::string& path, std::unique_ptr<Camera>& camera) {
    auto opened = std::make_unique<VideoFile>();
    if (opened->open(path)) camera = std::move(opened);
}

static_assert(std::is_same_v<decltype(notebar_module), CameraModule>);

}  // namespace notebar
