#include <ZXing/BitMatrix.h>
#include <ZXing/MultiFormatWriter.h>

#include <array>

#include "jobs/serve/qr.h"

namespace notebar {

extern "C" void notebar_module(const std::string& text, std::vector<std::string>& lines) {
    constexpr int border = 4;
    constexpr std::array blocks{" ", "▀", "▄", "█"};
    const ZXing::BitMatrix modules =
        ZXing::MultiFormatWriter(ZXing::BarcodeFormat::QRCode).setMargin(border).encode(text, 0, 0);
    for (int y = 0; y < modules.height(); y += 2) {
        std::string& line = lines.emplace_back();
        for (int x = 0; x < modules.width(); ++x)
            line +=
                blocks.at((modules.get(x, y) ? 1 : 0) + (y + 1 < modules.height() && modules.get(x, y + 1) ? 2 : 0));
    }
}

static_assert(std::is_same_v<decltype(notebar_module), QrModule>);

}  // namespace notebar
