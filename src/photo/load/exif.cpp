#include "photo/load/exif.h"

#include <libexif/exif-data.h>

#include <memory>

#include "support/text.h"

namespace notebar {
namespace {

std::string exif_text(ExifData& data, ExifTag tag) {
    const ExifEntry* entry = exif_content_get_entry(data.ifd[EXIF_IFD_EXIF], tag);
    if (!entry || entry->format != EXIF_FORMAT_ASCII) return {};
    const std::string_view text = as_text({entry->data, entry->size});
    return std::string(trimmed(text.substr(0, text.find('\0'))));
}

}  // namespace

Exif parse_exif(ByteView block) {
    if (block.empty()) return {};
    constexpr std::string_view mark("Exif\0\0", 6);
    constexpr size_t longest_block = 0xFFFE;  // libexif reads no further
    std::string marked(as_text(block).starts_with(mark) ? "" : mark);
    marked += as_text(block).substr(0, longest_block);

    const std::unique_ptr<ExifData, void (*)(ExifData*)> data(exif_data_new(), exif_data_unref);
    if (!data) throw std::bad_alloc();
    exif_data_unset_option(data.get(), EXIF_DATA_OPTION_FOLLOW_SPECIFICATION);  // which would invent missing tags
    exif_data_load_data(data.get(), as_byte_view(marked).data(), marked.size());

    Exif exif;
    if (const ExifEntry* entry = exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION)) {
        const ExifByteOrder order = exif_data_get_byte_order(data.get());
        ExifLong value = 0;
        if (entry->format == EXIF_FORMAT_SHORT && entry->size >= 2) value = exif_get_short(entry->data, order);
        if (entry->format == EXIF_FORMAT_LONG && entry->size >= 4) value = exif_get_long(entry->data, order);
        if (value >= 1 && value <= 8) exif.orientation = static_cast<int>(value);
    }
    // A camera whose clock was never set writes zeros or blanks.
    if (const std::string time = exif_text(*data, EXIF_TAG_DATE_TIME_ORIGINAL); time >= "1" && time < "3") {
        exif.capture_time = time + "." + exif_text(*data, EXIF_TAG_SUB_SEC_TIME_ORIGINAL);
    }
    return exif;
}

}  // namespace notebar
