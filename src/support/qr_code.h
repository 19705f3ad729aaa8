#pragma once

#if __has_include(<ZXing/CreateBarcode.h>)  // from zxing-cpp 3 on, which deprecates the other writer
#include <ZXing/CreateBarcode.h>
#include <ZXing/WriteBarcode.h>
#else
#include <ZXing/BitMatrix.h>
#include <ZXing/MultiFormatWriter.h>
#endif

#include <string>
#include <vector>

// For the modules that link ZXing.
namespace notebar {

enum class QrCorrection { low, medium };

// A QR code's squares, without the light border that it needs.
class QrCode {
public:
    QrCode(const std::string& text, QrCorrection correction) {
        const bool low = correction == QrCorrection::low;
#if __has_include(<ZXing/CreateBarcode.h>)
        const ZXing::Image image = ZXing::WriteBarcodeToImage(
            ZXing::CreateBarcodeFromText(text, {ZXing::BarcodeFormat::QRCode, low ? "ecLevel=L" : "ecLevel=M"}),
            ZXing::WriterOptions().scale(1).addQuietZones(false));
        const auto is_set = [&](int x, int y) { return *image.data(x, y) == 0; };
#else
        const int level = low ? 1 : 3;  // of 0 to 8
        const ZXing::BitMatrix image =
            ZXing::MultiFormatWriter(ZXing::BarcodeFormat::QRCode).setMargin(0).setEccLevel(level).encode(text, 0, 0);
        const auto is_set = [&](int x, int y) { return image.get(x, y); };
#endif
        side_ = image.width();
        for (int i = 0; i < side_ * side_; ++i) dark_.push_back(is_set(i % side_, i / side_));
    }

    int side() const {
        return side_;
    }
    // All around the code it is light.
    bool is_dark(int x, int y) const {
        return x >= 0 && x < side_ && y >= 0 && y < side_ && dark_[y * side_ + x];
    }

private:
    int side_ = 0;
    std::vector<bool> dark_;
};

}  // namespace notebar
