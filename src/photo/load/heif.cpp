#include <libheif/heif.h>

#include <memory>

#include "photo/load/decoders.h"
#include "photo/load/reducer.h"
#include "support/shared_library.h"
#include "support/text.h"

#define HEIF(function) NOTEBAR_IMPORT(heif_library(), function)

namespace notebar {
namespace {

const SharedLibrary& heif_library() {
    static const SharedLibrary library = [] {
        const SharedLibrary opened(NOTEBAR_HEIF_SONAME, "a HEIC photo");
        NOTEBAR_IMPORT(opened, heif_init)(nullptr);
        return opened;
    }();
    return library;
}

void check_heif(const heif_error& error) {
    if (error.code == heif_error_Ok) return;
    if (error.code == heif_error_Unsupported_feature || error.code == heif_error_Memory_allocation_error) {
        throw Failure("this HEIC file cannot be decoded (" + std::string(trimmed(error.message)) +
                      "); save it as JPEG");
    }
    throw_damaged("HEIC", trimmed(error.message));
}

struct HeifFile {
    std::unique_ptr<heif_context, void (*)(heif_context*)> context{HEIF(heif_context_alloc)(), HEIF(heif_context_free)};
    std::unique_ptr<heif_image_handle, void (*)(const heif_image_handle*)> picture{nullptr,
                                                                                   HEIF(heif_image_handle_release)};

    explicit HeifFile(ByteView bytes) {
        check_heif(
            HEIF(heif_context_read_from_memory_without_copy)(context.get(), bytes.data(), bytes.size(), nullptr));
        heif_image_handle* primary = nullptr;
        check_heif(HEIF(heif_context_get_primary_image_handle)(context.get(), &primary));
        picture.reset(primary);
    }
};

Exif exif_item(const HeifFile& file) {
    heif_item_id id = 0;
    if (HEIF(heif_image_handle_get_list_of_metadata_block_IDs)(file.picture.get(), "Exif", &id, 1) < 1) return {};
    Bytes block(HEIF(heif_image_handle_get_metadata_size)(file.picture.get(), id));
    if (block.size() < 4) return {};
    check_heif(HEIF(heif_image_handle_get_metadata)(file.picture.get(), id, block.data()));
    // The block starts with the distance from that number's end to the TIFF header, high byte first.
    size_t distance = 0;
    for (int i = 0; i < 4; ++i) distance = distance << 8 | block[i];
    return parse_exif(ByteView(block).subspan(std::min(4 + distance, block.size())));
}

// Whether the container has a box that turns or mirrors the picture. libheif before 1.16 cannot be asked.
bool states_its_turn(ByteView bytes) {
    using namespace std::string_view_literals;
    return as_text(bytes).find("\x09irot"sv) != std::string_view::npos ||
           as_text(bytes).find("\x09imir"sv) != std::string_view::npos;
}

}  // namespace

Decoded decode_heif(ByteView bytes, int min_long_side) {
    const HeifFile file(bytes);
    const heif_image_handle* picture = file.picture.get();
    checked_size(HEIF(heif_image_handle_get_width)(picture), HEIF(heif_image_handle_get_height)(picture));
    const bool alpha = HEIF(heif_image_handle_has_alpha_channel)(picture) != 0;

    const std::unique_ptr<heif_decoding_options, void (*)(heif_decoding_options*)> options(
        HEIF(heif_decoding_options_alloc)(), HEIF(heif_decoding_options_free));
    options->convert_hdr_to_8bit = 1;
    heif_image* decoded = nullptr;
    const heif_chroma chroma = alpha ? heif_chroma_interleaved_RGBA : heif_chroma_interleaved_RGB;
    check_heif(HEIF(heif_decode_image)(picture, &decoded, heif_colorspace_RGB, chroma, options.get()));
    const std::unique_ptr<heif_image, void (*)(const heif_image*)> image(decoded, HEIF(heif_image_release));

    const cv::Size size = checked_size(HEIF(heif_image_get_width)(decoded, heif_channel_interleaved),
                                       HEIF(heif_image_get_height)(decoded, heif_channel_interleaved));
    int stride = 0;
    uchar* data = HEIF(heif_image_get_plane)(decoded, heif_channel_interleaved, &stride);
    const cv::Mat pixels(size, alpha ? CV_8UC4 : CV_8UC3, data, stride);
    const bool premultiplied = HEIF(heif_image_handle_is_premultiplied_alpha)(picture) != 0;
    const PixelOrder order = !alpha          ? PixelOrder::rgb
                             : premultiplied ? PixelOrder::premultiplied_rgba
                                             : PixelOrder::rgba;
    // libheif has applied the container's turn, which a phone repeats in the EXIF block. A file converted from JPEG
    // may have only the EXIF one.
    return {reduced(pixels, order, min_long_side), size, states_its_turn(bytes) ? 1 : exif_item(file).orientation};
}

Exif heif_exif(ByteView bytes) {
    return exif_item(HeifFile(bytes));
}

}  // namespace notebar
