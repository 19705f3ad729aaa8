#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <optional>

// jpeglib.h needs <cstdio> first, and jerror.h needs jpeglib.h.
#include <jpeglib.h>

#include <jerror.h>

#include "photo/load/decoders.h"
#include "photo/load/encode.h"
#include "photo/load/exif.h"
#include "photo/load/jpeg_bands.h"
#include "photo/load/jpeg_dc_store.h"
#include "photo/load/reducer.h"
#include "support/parallel.h"

namespace notebar {
namespace {

// Owns a libjpeg compressor or decompressor, and turns its errors into exceptions.
template <class Codec>
class JpegSession : jpeg_error_mgr {
public:
    Codec codec{};
    // Then a file that ends early is no error as long as no pixel is lost, and `has_ended` tells of it.
    bool may_end = false;
    bool has_ended = false;

    JpegSession() : jpeg_error_mgr{} {
        codec.err = jpeg_std_error(this);
        error_exit = stop;
        emit_message = stop_if_pixels_are_lost;
    }
    JpegSession(const JpegSession&) = delete;
    JpegSession& operator=(const JpegSession&) = delete;
    ~JpegSession() { jpeg_destroy(reinterpret_cast<j_common_ptr>(&codec)); }

    // An error jumps out of `calls`, so they must hold nothing that has a destructor.
    template <class Calls>
    void run(const Calls& calls) {
        if (setjmp(jump_) == 0) return calls();
        if (msg_code == JERR_OUT_OF_MEMORY) throw std::bad_alloc();
        std::array<char, JMSG_LENGTH_MAX> detail{};
        format_message(reinterpret_cast<j_common_ptr>(&codec), detail.data());
        throw_damaged("JPEG", detail.data());
    }

private:
    [[noreturn]] static void stop(j_common_ptr common) {
        std::longjmp(static_cast<JpegSession*>(common->err)->jump_, 1);
    }

    // libjpeg only warns of these, and fills the rest of the picture with grey.
    static void stop_if_pixels_are_lost(j_common_ptr common, int /*level*/) {
        const int code = common->err->msg_code;
        auto& session = *static_cast<JpegSession*>(common->err);
        session.has_ended = session.has_ended || code == JWRN_JPEG_EOF;
        if ((code == JWRN_JPEG_EOF && !session.may_end) || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
            code == JWRN_MUST_RESYNC) {
            stop(common);
        }
    }

    std::jmp_buf jump_{};
};

// Each scan of a progressive file costs a pass over the picture. Encoders write about ten.
void refuse_endless_scans(j_common_ptr common) {
    constexpr int max_scans = 100;
    if (reinterpret_cast<j_decompress_ptr>(common)->input_scan_number > max_scans) {
        ERREXIT(common, JERR_BAD_SCAN_SCRIPT);
    }
}

void read_jpeg_header(JpegSession<jpeg_decompress_struct>& session, ByteView bytes) {
    session.run([&] {
        jpeg_create_decompress(&session.codec);
        jpeg_mem_src(&session.codec, bytes.data(), bytes.size());
        jpeg_save_markers(&session.codec, JPEG_APP0 + 1, 0xFFFF);
        jpeg_read_header(&session.codec, TRUE);
    });
}

Exif saved_exif(const jpeg_decompress_struct& jpeg) {
    for (auto* marker = jpeg.marker_list; marker; marker = marker->next) {
        const ByteView block(marker->data, marker->data_length);
        if (as_text(block).starts_with("Exif")) return parse_exif(block);
    }
    return {};
}

// Only halves, quarters and eighths have libjpeg-turbo's fast transforms.
int cheapest_scale(cv::Size size, int min_long_side) {
    int denominator = min_long_side > 0 ? 8 : 1;
    while (denominator > 1 && std::max(size.width, size.height) / denominator < min_long_side) denominator /= 2;
    return denominator;
}

// Reads the first scans of a progressive file, up to where every channel has its blocks' means to within one bit.
// False if a scan that refines other coefficients comes before that, since it cannot be decoded without them,
// or if the file lacks its end.
bool read_scans_of_means(jpeg_decompress_struct& jpeg) {
    const auto has_mean = [](const int* missing_bits) { return missing_bits[0] == 0 || missing_bits[0] == 1; };
    while (true) {
        const int reached = jpeg_consume_input(&jpeg);
        refuse_endless_scans(reinterpret_cast<j_common_ptr>(&jpeg));
        if (reached == JPEG_REACHED_EOI || (jpeg.Ss > 0 && jpeg.Ah > 0)) return false;
        if (reached == JPEG_SCAN_COMPLETED &&
            std::all_of(jpeg.coef_bits, jpeg.coef_bits + jpeg.num_components, has_mean))
            break;
    }
    // The scans that are left unread must still be there. Their data cannot hold the mark that ends the picture.
    const std::string_view rest = as_text({jpeg.src->next_input_byte, jpeg.src->bytes_in_buffer});
    return jpeg.unread_marker == JPEG_EOI || rest.find("\xFF\xD9") != std::string_view::npos;
}

// A file may end between two scans, which no scan would notice.
bool has_every_scan(const jpeg_decompress_struct& jpeg) {
    for (int channel = 0; channel < jpeg.num_components; ++channel) {
        if (jpeg.comp_info[channel].quant_table == nullptr) return false;
        if (jpeg.progressive_mode && std::ranges::count(std::span(jpeg.coef_bits[channel], DCTSIZE2), 0) < DCTSIZE2)
            return false;
    }
    return true;
}

// The bands that the file can be decoded in, to the same pixels as when it is whole.
std::vector<JpegBand> bands_of(ByteView bytes, const jpeg_decompress_struct& jpeg, int threads) {
    // Where colour is stretched downward, a row takes from its neighbours. At a reduced size, a 4:2:0 file's is not.
    const auto is_self_contained = [&](const jpeg_component_info& channel) {
        const int down = jpeg.max_v_samp_factor / channel.v_samp_factor;
        return down == 1 || (down == 2 && jpeg.max_h_samp_factor == 2 * channel.h_samp_factor && jpeg.scale_denom > 1);
    };
    if (threads < 2 || jpeg.progressive_mode || jpeg.arith_code || jpeg.num_components != 3 ||
        jpeg.comps_in_scan != 3 || !std::ranges::all_of(std::span(jpeg.comp_info, 3), is_self_contained))
        return {};
    const int unit_width = DCTSIZE * jpeg.max_h_samp_factor;
    // Several for each thread, since another may be busy for a while.
    return cut_into_bands(
        bytes,
        {bytes.size() - jpeg.src->bytes_in_buffer, static_cast<int>(jpeg.image_height),
         DCTSIZE * jpeg.max_v_samp_factor, (static_cast<int>(jpeg.image_width) + unit_width - 1) / unit_width,
         static_cast<int>(jpeg.restart_interval)},
        6 * threads);
}

cv::Mat3b decode_bands(const std::vector<JpegBand>& bands, cv::Size size, int scale, int threads) {
    cv::Mat3b pixels((size + cv::Size(scale - 1, scale - 1)) / scale);
    parallel_for(bands.size(), threads, [&](std::size_t index) {
        JpegSession<jpeg_decompress_struct> session;
        jpeg_decompress_struct& jpeg = session.codec;
        read_jpeg_header(session, bands[index].file);
        jpeg.out_color_space = JCS_EXT_BGR;
        jpeg.scale_num = 1;
        jpeg.scale_denom = scale;
        session.run([&] {
            jpeg_start_decompress(&jpeg);
            while (jpeg.output_scanline < jpeg.output_height) {
                uchar* row = pixels.ptr(bands[index].top / scale + static_cast<int>(jpeg.output_scanline));
                jpeg_read_scanlines(&jpeg, &row, 1);
            }
        });
    });
    return pixels;
}

// Gives nothing if the file does not allow the shortcut.
std::optional<Decoded> try_decoding_jpeg(ByteView bytes, const DecodeOrder& order, bool allow_shortcut) {
    const int min_long_side = order.min_long_side;
    JpegSession<jpeg_decompress_struct> session;
    jpeg_decompress_struct& jpeg = session.codec;
    read_jpeg_header(session, bytes);
    const cv::Size size = checked_size(jpeg.image_width, jpeg.image_height);
    const int orientation = saved_exif(jpeg).orientation;

    // Every CMYK JPEG in use follows Photoshop, which stores the inks inverted.
    const bool cmyk = jpeg.num_components == 4;
    jpeg.out_color_space = cmyk ? JCS_CMYK : JCS_EXT_BGR;
    jpeg.scale_num = 1;
    jpeg.scale_denom = cheapest_scale(size, min_long_side);
    if (const std::vector<JpegBand> bands = bands_of(bytes, jpeg, order.threads); !bands.empty()) {
        const cv::Mat3b pixels = decode_bands(bands, size, static_cast<int>(jpeg.scale_denom), order.threads);
        const bool is_small_enough = std::max(pixels.cols, pixels.rows) < 2 * min_long_side;
        return Decoded{is_small_enough ? pixels : reduced(pixels, PixelOrder::bgr, min_long_side), size, orientation};
    }
    // Arithmetic coding does not notice that it has run out.
    session.may_end = jpeg.arith_code == 0;
    jpeg_progress_mgr progress{.progress_monitor = refuse_endless_scans};
    jpeg.progress = &progress;
    const bool means_only = allow_shortcut && jpeg.progressive_mode && jpeg.scale_denom == DCTSIZE;
    if (means_only) {
        keep_only_block_means(jpeg);
        jpeg.buffered_image = TRUE;
        jpeg.do_block_smoothing = FALSE;
    }
    bool started = false;
    session.run([&] {
        jpeg_start_decompress(&jpeg);
        started = !means_only || (read_scans_of_means(jpeg) && jpeg_start_output(&jpeg, jpeg.input_scan_number));
    });
    if (!started) return std::nullopt;
    if (session.has_ended && !has_every_scan(jpeg)) throw_damaged("JPEG", "its last scans are missing");

    const cv::Size scaled(static_cast<int>(jpeg.output_width), static_cast<int>(jpeg.output_height));
    Reducer reducer(scaled, cmyk ? PixelOrder::inverted_cmyk : PixelOrder::bgr, min_long_side);
    cv::Mat row(1, scaled.width, CV_8UC(jpeg.output_components));
    while (jpeg.output_scanline < jpeg.output_height) {
        session.run([&] { jpeg_read_scanlines(&jpeg, &row.data, 1); });
        reducer.add_rows(row);
    }
    // What follows the last row, such as a motion clip, is not read.
    return Decoded{reducer.result(), size, orientation};
}

}  // namespace

Decoded decode_jpeg(ByteView bytes, const DecodeOrder& order) {
    const std::optional<Decoded> quick = try_decoding_jpeg(bytes, order, true);
    return quick ? *quick : try_decoding_jpeg(bytes, order, false).value();
}

Exif jpeg_exif(ByteView bytes) {
    JpegSession<jpeg_decompress_struct> session;
    read_jpeg_header(session, bytes);
    return saved_exif(session.codec);
}

Bytes encode_jpeg(const cv::Mat3b& pixels, int quality) {
    JpegSession<jpeg_compress_struct> session;
    jpeg_compress_struct& jpeg = session.codec;
    unsigned char* buffer = nullptr;
    unsigned long size = 0;
    session.run([&] {
        jpeg_create_compress(&jpeg);
        jpeg.image_width = pixels.cols;
        jpeg.image_height = pixels.rows;
        jpeg.input_components = 3;
        jpeg.in_color_space = JCS_EXT_BGR;
        jpeg_set_defaults(&jpeg);
        jpeg_set_quality(&jpeg, quality, TRUE);
        jpeg_mem_dest(&jpeg, &buffer, &size);
        jpeg_start_compress(&jpeg, TRUE);
        for (int y = 0; y < pixels.rows; ++y) {
            auto* row = const_cast<uchar*>(pixels.ptr(y));
            jpeg_write_scanlines(&jpeg, &row, 1);
        }
        jpeg_finish_compress(&jpeg);
    });
    const std::unique_ptr<unsigned char, void (*)(void*)> owner(buffer, std::free);
    return {buffer, buffer + size};
}

}  // namespace notebar
