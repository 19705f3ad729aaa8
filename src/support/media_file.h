#pragma once

#include <algorithm>
#include <string>

#include "support/ffmpeg.h"

extern "C" {
#include <libavformat/avformat.h>
}

namespace notebar::ffmpeg {

// The picture or the sound of a video or a recording, frame by frame.
class MediaFile {
public:
    MediaFile() = default;
    MediaFile(const MediaFile&) = delete;
    MediaFile& operator=(const MediaFile&) = delete;
    ~MediaFile() {
        avformat_close_input(&format_);
        avio_closep(&file_);
    }

    // False if it is no such file, or has no such stream.
    bool open(const std::string& path, AVMediaType type) {
        av_log_set_level(AV_LOG_QUIET);
        if (!succeeded(avio_open(&file_, ("file:" + path).c_str(), AVIO_FLAG_READ))) return false;
        format_ = avformat_alloc_context();
        if (format_ == nullptr) throw std::bad_alloc();
        format_->pb = file_;
        // A playlist must not lead to other files or to the network.
        format_->io_open = [](AVFormatContext*, AVIOContext**, const char*, int, AVDictionary**) {
            return AVERROR(EPERM);
        };
        format_->protocol_whitelist = av_strdup("none");
        const std::string name = path.substr(path.find_last_of('/') + 1);
        if (!succeeded(avformat_open_input(&format_, name.c_str(), nullptr, nullptr)) ||
            !succeeded(avformat_find_stream_info(format_, nullptr)))
            return false;
        const AVCodec* decoder = nullptr;
        const int index = av_find_best_stream(format_, type, -1, -1, &decoder, 0);
        if (!succeeded(index)) return false;
        stream_ = format_->streams[index];
        codec_ = owned(avcodec_alloc_context3(decoder));
        codec_->pkt_timebase = stream_->time_base;
        codec_->thread_count = type == AVMEDIA_TYPE_VIDEO ? 0 : 1;  // 0 is as many as there are cores
        return succeeded(avcodec_parameters_to_context(codec_.get(), stream_->codecpar)) &&
               succeeded(avcodec_open2(codec_.get(), decoder, nullptr));
    }

    AVFormatContext& format() const { return *format_; }
    AVStream& stream() const { return *stream_; }

    // Null at the end. It is good until the next call.
    const AVFrame* next() {
        while (true) {
            const int result = avcodec_receive_frame(codec_.get(), frame_.get());
            if (succeeded(result)) return frame_.get();
            if (result == AVERROR_EOF || (drained_ && ++failures_at_end_ > most_frames_held)) return nullptr;
            if (result != AVERROR(EAGAIN)) ++lost_frames_;
            if (!drained_) feed();
        }
    }

    // After the end: whether all of the file's streams stopped clearly before its header says. A count of frames would
    // not do, since trimming hides some, and sound may outlast the picture.
    bool was_cut_short() const {
        constexpr double slack_seconds = 0.5;
        if (std::string_view(format_->iformat->name) == "avi" && stream_->codecpar->codec_type == AVMEDIA_TYPE_VIDEO)
            return static_cast<double>(stream_->nb_frames) * av_q2d(stream_->time_base) > reached_ + slack_seconds;
        if (format_->duration_estimation_method == AVFMT_DURATION_FROM_BITRATE || format_->duration == AV_NOPTS_VALUE)
            return read_failed_;
        return static_cast<double>(format_->duration) / AV_TIME_BASE > reached_ + slack_seconds;
    }

    int lost_frames() const { return lost_frames_; }

private:
    static constexpr int most_frames_held = 64;

    void feed() {
        av_packet_unref(packet_.get());
        if (const int result = av_read_frame(format_, packet_.get()); !succeeded(result)) {
            read_failed_ = result != AVERROR_EOF;
            drained_ = true;
            avcodec_send_packet(codec_.get(), nullptr);
            return;
        }
        const std::int64_t start = packet_->pts != AV_NOPTS_VALUE ? packet_->pts : packet_->dts;
        const double unit = av_q2d(format_->streams[packet_->stream_index]->time_base);
        if (start != AV_NOPTS_VALUE)
            reached_ = std::max(reached_, (static_cast<double>(start) + static_cast<double>(packet_->duration)) * unit);
        if (packet_->stream_index == stream_->index && !succeeded(avcodec_send_packet(codec_.get(), packet_.get())))
            ++lost_frames_;
    }

    AVIOContext* file_ = nullptr;
    AVFormatContext* format_ = nullptr;
    AVStream* stream_ = nullptr;
    Owned<AVCodecContext> codec_;
    Owned<AVPacket> packet_ = owned(av_packet_alloc());
    Owned<AVFrame> frame_ = owned(av_frame_alloc());
    double reached_ = 0;  // in seconds, by any stream
    int lost_frames_ = 0;
    int failures_at_end_ = 0;
    bool drained_ = false;
    bool read_failed_ = false;
};

}  // namespace notebar::ffmpeg
