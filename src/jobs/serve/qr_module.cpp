#include <array>

#include "jobs/serve/qr.h"
#include "support/qr_code.h"

namespace notebar {

extern "C" void notebar_module(const std::string& text, std::vector<std::string>& lines) {
    constexpr int border = 4;
    constexpr std::array blocks{" ", "▀", "▄", "█"};
    const QrCode code(text, QrCorrection::low);
    for (int y = -border; y < code.side() + border; y += 2) {
        std::string& line = lines.emplace_back();
        for (int x = -border; x < code.side() + border; ++x)
            line += blocks.at((code.is_dark(x, y) ? 1 : 0) + (code.is_dark(x, y + 1) ? 2 : 0));
    }
}

static_assert(std::is_same_v<decltype(notebar_module), QrModule>);

}  // namespace notebar
