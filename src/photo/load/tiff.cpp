#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <memory>

#include "photo/load/checksum.h"
#include "photo/load/reducer.h"
#include "photo/load/tiff_pages.h"
#include "support/shared_library.h"

#define TIFFLIB(function) NOTEBAR_IMPORT(tiff_library(), function)

namespace notebar {
namespace {

const SharedLibrary& tiff_library() {
    static const SharedLibrary library(NOTEBAR_TIFF_SONAME, "a TIFF picture");
    return library;
}

// It stands at its first picture.
class TiffFile {
public:
    explicit TiffFile(const TiffSource& source) {
        const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFLIB(TIFFOpenOptionsAlloc)(),
                                                                                   TIFFLIB(TIFFOpenOptionsFree));
        TIFFLIB(TIFFOpenOptionsSetErrorHandlerExtR)(options.get(), keep_message, this);
        TIFFLIB(TIFFOpenOptionsSetWarningHandlerExtR)(options.get(), keep_message, this);
        if (const auto* path = std::get_if<std::filesystem::path>(&source)) {
            // "m": a mapped file would count as memory in use.
            tiff_.reset(TIFFLIB(TIFFOpenExt)(path->c_str(), "rm", options.get()));
            if (!tiff_) fail();
            return;
        }
        bytes_ = std::get<ByteView>(source);
        tiff_.reset(TIFFLIB(TIFFClientOpenExt)(
            "TIFF", "r", this, read, [](thandle_t, void*, tmsize_t) { return tmsize_t{-1}; }, seek,
            [](thandle_t) { return 0; }, [](thandle_t self) -> toff_t { return file_of(self).bytes_.size(); }, nullptr,
            nullptr, options.get()));
        if (!tiff_) fail();
    }
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    TIFF* get() const { return tiff_.get(); }
    [[noreturn]] void fail() const { throw_damaged("TIFF", message_.data()); }

    // False after the last.
    bool next_page() const {
        while (TIFFLIB(TIFFLastDirectory)(get()) == 0) {
            if (TIFFLIB(TIFFReadDirectory)(get()) == 0) fail();
            if ((field(TIFFTAG_SUBFILETYPE, 0U) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0) return true;
        }
        return false;
    }

    void skip_pages(int count) const {
        for (; count > 0; --count) {
            if (!next_page()) fail();
        }
    }

    template <class Value>
    Value field(ttag_t tag, Value otherwise) const {
        TIFFLIB(TIFFGetField)(get(), tag, &otherwise);
        return otherwise;
    }

private:
    static TiffFile& file_of(thandle_t self) { return *static_cast<TiffFile*>(self); }

    static int keep_message(TIFF* /*tiff*/, void* self, const char* /*module*/, const char* format, va_list values) {
        std::vsnprintf(file_of(self).message_.data(), file_of(self).message_.size(), format, values);
        return 1;  // and is not printed
    }

    static tmsize_t read(thandle_t self, void* to, tmsize_t count) {
        TiffFile& file = file_of(self);
        const ByteView rest = file.bytes_.subspan(std::min<toff_t>(file.position_, file.bytes_.size()));
        count = std::min<tmsize_t>(count, std::ssize(rest));
        std::memcpy(to, rest.data(), count);
        file.position_ += count;
        return count;
    }

    static toff_t seek(thandle_t self, toff_t offset, int from) {
        TiffFile& file = file_of(self);
        return file.position_ = offset + (from == SEEK_CUR   ? file.position_
                                          : from == SEEK_END ? file.bytes_.size()
                                                             : 0);
    }

    ByteView bytes_;
    toff_t position_ = 0;
    std::array<char, 200> message_{};
    std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFLIB(TIFFClose)};
};

}  // namespace

int count_tiff_pages(const TiffSource& source) {
    const TiffFile file(source);
    int pages = 1;
    while (file.next_page()) ++pages;
    return pages;
}

std::string tiff_page_id(const TiffSource& source, int page) {
    // Of one strip or tile. A damaged file may state any size.
    constexpr std::uint64_t most_bytes = 1 << 28;
    const TiffFile file(source);
    file.skip_pages(page);
    const bool tiled = TIFFLIB(TIFFIsTiled)(file.get()) != 0;
    const auto read_raw = tiled ? TIFFLIB(TIFFReadRawTile) : TIFFLIB(TIFFReadRawStrip);
    const std::uint32_t parts = (tiled ? TIFFLIB(TIFFNumberOfTiles) : TIFFLIB(TIFFNumberOfStrips))(file.get());
    Checksum sum;
    for (std::uint32_t part = 0; part < parts; ++part) {
        Bytes coded(std::min(TIFFLIB(TIFFGetStrileByteCount)(file.get(), part), most_bytes));
        if (read_raw(file.get(), part, coded.data(), std::ssize(coded)) < 0) file.fail();
        sum.add(coded);
    }
    return sum.text();
}

Decoded decode_tiff(ByteView bytes, const DecodeOrder& order) {
    return decode_tiff_page(bytes, 0, order);
}

Decoded decode_tiff_page(const TiffSource& source, int page, const DecodeOrder& order) {
    const TiffFile file(source);
    file.skip_pages(page);
    const cv::Size size = checked_size(file.field(TIFFTAG_IMAGEWIDTH, 0U), file.field(TIFFTAG_IMAGELENGTH, 0U));
    TIFFRGBAImage image{};
    std::array<char, 1024> why_not{};  // the size that libtiff asks for
    if (!TIFFLIB(TIFFRGBAImageBegin)(&image, file.get(), 1, why_not.data())) {
        throw Failure(std::string("this kind of TIFF cannot be decoded (") + why_not.data() + "); save it as JPEG");
    }
    const std::unique_ptr<TIFFRGBAImage, void (*)(TIFFRGBAImage*)> ending(&image, TIFFLIB(TIFFRGBAImageEnd));
    // libtiff would flip the picture but never turn it, so ask for the rows as they are stored.
    const int orientation = image.orientation >= 1 && image.orientation <= 8 ? image.orientation : 1;
    image.req_orientation = image.orientation;
    // It multiplies colour by alpha, except in a grey picture.
    const bool straight = image.alpha == EXTRASAMPLE_UNASSALPHA && image.samplesperpixel == 2;

    // A strip or a row of tiles at a time, since each is decoded whole.
    const auto stored_rows = file.field(TIFFTAG_TILELENGTH, file.field(TIFFTAG_ROWSPERSTRIP, UINT32_MAX));
    cv::Mat4b band(static_cast<int>(std::clamp<std::uint32_t>(stored_rows, 1, size.height)), size.width);
    Reducer reducer(size, straight ? PixelOrder::rgba : PixelOrder::premultiplied_rgba, order.min_long_side);
    for (image.row_offset = 0; image.row_offset < size.height; image.row_offset += band.rows) {
        const int rows = std::min(band.rows, size.height - image.row_offset);
        if (!TIFFLIB(TIFFRGBAImageGet)(&image, band.ptr<std::uint32_t>(), size.width, rows)) file.fail();
        reducer.add_rows(band.rowRange(0, rows));
    }
    return {reducer.result(), size, orientation};
}

Exif tiff_exif(ByteView bytes) {
    const TiffFile file(bytes);
    const auto directory = file.field(TIFFTAG_EXIFIFD, toff_t{0});
    if (directory == 0 || !TIFFLIB(TIFFReadEXIFDirectory)(file.get(), directory)) return {};
    return {.capture_time = file.field<const char*>(EXIFTAG_DATETIMEORIGINAL, "")};
}

}  // namespace notebar
