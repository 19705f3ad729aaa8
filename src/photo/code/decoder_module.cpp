#define ZX_USE_UTF8
#include <ZXing/ReadBarcode.h>

#include "photo/code/decoder.h"

extern "C" notebar::DecoderModule notebar_module;

void notebar_module(const std::uint8_t* gray, int width, int height, std::optional<notebar::DecodedCode>& code) {
#if __has_include(<ZXing/ReaderOptions.h>)  // from zxing-cpp 2.2 on
    ZXing::ReaderOptions options;
#else
    ZXing::DecodeHints options;
#endif
    options.setFormats(ZXing::BarcodeFormat::QRCode).setTryHarder(true);
    const auto result = ZXing::ReadBarcode({gray, width, height, ZXing::ImageFormat::Lum}, options);
    if (!result.isValid()) return;
    const auto edge = result.position().topRight() - result.position().topLeft();
    code = {result.text(), result.isMirrored(), {edge.x, edge.y}};
}
