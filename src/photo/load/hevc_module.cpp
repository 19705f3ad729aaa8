#include <cstring>

#include "photo/load/hevc.h"
#include "support/ffmpeg.h"

extern "C" {
#include <libavutil/pixdesc.h>
}

namespace notebar {
namespace {

using namespace ffmpeg;

class FfmpegHevcDecoder : public HevcDecoder {
public:
    bool open(std::span<const std::uint8_t> configuration, bool rough, std::int64_t most_pixels) {
        const AVCodec* hevc = avcodec_find_decoder(AV_CODEC_ID_HEVC);
        if (hevc == nullptr) return false;
        codec_ = owned(avcodec_alloc_context3(hevc));
        codec_->extradata = static_cast<std::uint8_t*>(av_mallocz(configuration.size() + AV_INPUT_BUFFER_PADDING_SIZE));
        if (codec_->extradata == nullptr) throw std::bad_alloc();
        std::memcpy(codec_->extradata, configuration.data(), configuration.size());
        codec_->extradata_size = static_cast<int>(configuration.size());
        codec_->err_recognition = AV_EF_EXPLODE;
        codec_->max_pixels = most_pixels;
        codec_->skip_loop_filter = rough ? AVDISCARD_ALL : AVDISCARD_DEFAULT;
        return succeeded(avcodec_open2(codec_.get(), hevc, nullptr));
    }

    bool decode(std::span<const std::uint8_t> data, HevcPicture& picture) override {
        avcodec_flush_buffers(codec_.get());
        av_frame_unref(frame_.get());
        av_packet_unref(packet_.get());
        if (data.empty() || !succeeded(av_new_packet(packet_.get(), static_cast<int>(data.size())))) return false;
        std::memcpy(packet_->data, data.data(), data.size());
        if (!succeeded(avcodec_send_packet(codec_.get(), packet_.get())) ||
            !succeeded(avcodec_send_packet(codec_.get(), nullptr)) ||
            !succeeded(avcodec_receive_frame(codec_.get(), frame_.get())))
            return false;
        const AVPixFmtDescriptor& format = *av_pix_fmt_desc_get(static_cast<AVPixelFormat>(frame_->format));
        picture = {.bits = format.comp[0].depth,
                   .matrix = frame_->colorspace,
                   .full_range = frame_->color_range == AVCOL_RANGE_JPEG};
        for (int i = 0; i < std::min<int>(format.nb_components, 3); ++i) {
            picture.planes.at(i) = {frame_->data[i], AV_CEIL_RSHIFT(frame_->width, i > 0 ? format.log2_chroma_w : 0),
                                    AV_CEIL_RSHIFT(frame_->height, i > 0 ? format.log2_chroma_h : 0),
                                    frame_->linesize[i]};
        }
        return true;
    }

private:
    Owned<AVCodecContext> codec_;
    Owned<AVPacket> packet_ = owned(av_packet_alloc());
    Owned<AVFrame> frame_ = owned(av_frame_alloc());
};

}  // namespace

extern "C" void notebar_module(std::span<const std::uint8_t> configuration, bool rough, std::int64_t most_pixels,
                               std::unique_ptr<HevcDecoder>& decoder) {
    av_log_set_level(AV_LOG_QUIET);
    auto opened = std::make_unique<FfmpegHevcDecoder>();
    if (opened->open(configuration, rough, most_pixels)) decoder = std::move(opened);
}

static_assert(std::is_same_v<decltype(notebar_module), HevcModule>);

}  // namespace notebar
