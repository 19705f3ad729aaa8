// The decoder module, on the zxing-cpp that imports.js borrows.
#include "photo/code/decoder.h"

#include <cstddef>

// Fills in the first edge, whether it is mirrored, and as much of the text as fits with its end. False without a code.
extern "C" bool notebar_decode_qr(const std::uint8_t* gray, int width, int height, int* edge, bool* is_mirrored,
                                  char* text, std::size_t room);

namespace notebar {
namespace {

void decode_qr(const std::uint8_t* gray, int width, int height, std::optional<DecodedCode>& code) {
    DecodedCode found;
    std::array<char, 8192> text{};  // no QR code holds more
    if (!notebar_decode_qr(gray, width, height, found.first_edge.data(), &found.is_mirrored, text.data(), text.size()))
        return;
    found.text = text.data();
    code = found;
}

}  // namespace
}  // namespace notebar

extern "C" void* notebar_decoder_module() {
    notebar::DecoderModule* entry = notebar::decode_qr;
    return reinterpret_cast<void*>(entry);
}
