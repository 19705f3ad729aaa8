#include "sound/write/ogg_serial.h"

#include <algorithm>

namespace notebar {

void OggRenumberer::pass(ByteView bytes, OutputFile& file) {
    const auto size = static_cast<long>(bytes.size());
    char* buffer = ogg_sync_buffer(&sync_, size);
    if (!buffer) throw std::bad_alloc();
    std::ranges::copy(as_text(bytes), buffer);
    ogg_sync_wrote(&sync_, size);

    constexpr int serial_offset = 14;  // RFC 3533, section 6
    constexpr std::string_view serial = "nbar";
    for (ogg_page page; ogg_sync_pageout(&sync_, &page) == 1;) {
        std::ranges::copy(serial, page.header + serial_offset);
        ogg_page_checksum_set(&page);
        file.write(ByteView(page.header, page.header_len));
        file.write(ByteView(page.body, page.body_len));
    }
}

}  // namespace notebar
