#include <libheif/heif.h>

#include <algorithm>
#include <memory>

#include "photo/load/decoders.h"
#include "photo/load/hdr.h"
#include "photo/load/heic_tiles.h"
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

Exif exif_item(const HeifContainer& container) {
    for (const std::uint32_t id : container.pointing_at_primary("cdsc")) {
        const Bytes block = container.item(id).type == "Exif" ? container.item(id).data() : Bytes();
        if (block.size() < 4) continue;
        // The block starts with the distance from that number's end to the TIFF header.
        return parse_exif(ByteView(block).subspan(std::min<std::size_t>(4 + FieldReader(block).wide(4), block.size())));
    }
    return {};
}

// iOS 18 ties a gain map, a depth map or the EXIF block both to the picture and to a tone-mapped one (tmap). libheif
// before 1.18 refuses such a file whole, so those references are renamed to a kind that it passes over.
Bytes without_shared_references(ByteView file, const HeifContainer& container) {
    Bytes copy(file.begin(), file.end());
    for (const HeifReference& reference : container.references) {
        const bool is_tone_map = std::ranges::any_of(reference.to, [&](std::uint32_t id) {
            return container.items.contains(id) && container.item(id).type == "tmap";
        });
        if (reference.type != "dimg" && (reference.to.size() > 1 || is_tone_map))
            std::ranges::copy(std::string_view("skip"), copy.begin() + (reference.type.data() - as_text(file).data()));
    }
    return copy;
}

Decoded decode_with_libheif(ByteView bytes, bool is_hevc, int min_long_side) {
    if (is_hevc && HEIF(heif_have_decoder_for_format)(heif_compression_HEVC) == 0) {
        throw Failure(
            "a HEIC photo needs an HEVC decoder, and libheif has no plug-in for that; install libheif-plugin-libde265, "
            "or save the photo as JPEG");
    }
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
    return {reduced(pixels, order, min_long_side), size};
}

}  // namespace

Decoded decode_heif(ByteView bytes, const DecodeOrder& order) {
    const HeifContainer container(bytes);
    std::optional<Decoded> decoded = decode_hevc_tiles(container, order);
    if (!decoded) {
        const bool is_hevc =
            std::ranges::any_of(container.items, [](const auto& entry) { return entry.second.type == "hvc1"; });
        decoded = decode_with_libheif(without_shared_references(bytes, container), is_hevc, order.min_long_side);
    }
    // A phone repeats the container's turn in the EXIF block. A file converted from JPEG may have only the EXIF one.
    const HeifItem& primary = container.item(container.primary);
    if (!primary.property("irot") && !primary.property("imir")) decoded->orientation = exif_item(container).orientation;
    for (const HeifBox& property : primary.properties) {
        if (property.type != "colr" || !as_text(property.body).starts_with("nclx")) continue;
        FieldReader coding(property.body.subspan(4));
        const unsigned primaries = coding.number(2);
        to_standard_range(decoded->pixels, primaries, coding.number(2));
    }
    return *decoded;
}

Exif heif_exif(ByteView bytes) {
    return exif_item(HeifContainer(bytes));
}

}  // namespace notebar
