#define ZX_USE_UTF8
#include <ZXing/ReadBarcode.h>

#include "photo/code/decoder.h"

extern "C" notebar::DecoderModule notebar_module;

void notebar_module(const std::uint8_t* gray, int width, int height, std::optional<notebar::DecodedCode>& code) {
    ZXing::DecodeHints hints;
    hints.setFormats(ZXing::BarcodeFormat::QRCode).setTryHarder(true);
    const ZXing::Result result = ZXing::ReadBarcode({gray, width, height, ZXing::ImageFormat::Lum}, hints);
    if (!result.isValid()) return;
    const auto edge = result.position().topRight() - result.position().topLeft();
    code = {result.text(), result.isMirrored(), {edge.x, edge.y}};
}
