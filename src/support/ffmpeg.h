#pragma once

#include <memory>
#include <new>

extern "C" {
#include <libavcodec/avcodec.h>
}

// For the modules that link FFmpeg. It is all in this header, since a module links nothing else of ours.
namespace notebar::ffmpeg {

struct Release {
    void operator()(AVCodecContext* codec) const { avcodec_free_context(&codec); }
    void operator()(AVPacket* packet) const { av_packet_free(&packet); }
    void operator()(AVFrame* frame) const { av_frame_free(&frame); }
};

template <class Thing>
using Owned = std::unique_ptr<Thing, Release>;

template <class Thing>
Owned<Thing> owned(Thing* made) {
    if (made == nullptr) throw std::bad_alloc();
    return Owned<Thing>(made);
}

// Whether a call succeeded. Lack of memory is not to be mistaken for a damaged file.
inline bool succeeded(int result) {
    if (result == AVERROR(ENOMEM)) throw std::bad_alloc();
    return result >= 0;
}

}  // namespace notebar::ffmpeg
