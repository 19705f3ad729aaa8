#include <cstdlib>

#include "score/arrange.h"
#include "score/names.h"
#include "support/files.h"
#include "support/text.h"

// The small readers: pitch names, --bars, UTF-8 and the order of file names.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    using namespace notebar;
    const std::string_view text = as_text({data, size});
    if (const auto pitch = parse_pitch(text); pitch && parse_pitch(pitch_name(*pitch)) != pitch) std::abort();
    const std::string shown = printable(text);
    if (valid_utf8(shown) != shown || shown.find_first_of("\x1b\n\r") != std::string::npos) std::abort();
    const std::string_view front = text.substr(0, size / 2);
    const std::string_view back = text.substr(size / 2);
    if (front != back && natural_less(front, back) == natural_less(back, front)) std::abort();
    try {
        for (const BarRange& range : parse_bar_ranges(text)) {
            if (range.first < 1 || range.last < range.first) std::abort();
        }
    } catch (const UsageError&) {
        // Not a list of bars.
    }
    return 0;
}
