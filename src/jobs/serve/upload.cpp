#include "jobs/serve/upload.h"

#include <fmt/format.h>

#include <array>
#include <mutex>
#include <set>

#include "jobs/song/own_pictures.h"
#include "photo/load/image_format.h"
#include "support/output_file.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

// Letters of any script and digits, with one hyphen or underscore wherever there was something else between them.
std::string harmless_stem(std::string_view wished) {
    constexpr std::size_t longest = 60;
    wished.remove_prefix(wished.find_last_of("/\\") + 1);
    wished = wished.substr(0, wished.rfind('.'));
    std::string stem;
    std::string gap;
    while (!wished.empty() && stem.size() < longest) {
        const std::string_view rest = wished;
        const char32_t character = take_character(wished).value_or(0);
        const std::string_view bytes = rest.substr(0, rest.size() - wished.size());
        if (character < 0x80 ? std::isalnum(static_cast<int>(character)) != 0
                             : character >= 0xC0 && printable(bytes) == bytes) {
            stem += std::exchange(gap, "").append(bytes);
        } else if (!stem.empty()) {
            gap = character == '_' ? "_" : "-";
        }
    }
    return stem;
}

fs::path commit_under_new_name(OutputFile& file, const std::string& stem, const char* ending, const fs::path& folder,
                               std::span<const fs::path> reserved) {
    // Two uploads must not take one stem with different endings.
    static std::mutex naming;
    const std::scoped_lock lock(naming);
    // A score of that name would play in the new photo's place.
    std::set<std::string> taken;
    std::error_code unreadable;
    const auto take = [&](const fs::path& other) {
        taken.insert(lowercase(split(other.filename().native(), '.').front()));
    };
    for (const fs::path& other : fs::directory_iterator(folder, unreadable)) take(other);
    for (const fs::path& other : reserved) take(other);
    // A phone's camera calls every photo "image".
    const bool nameless = stem.empty() || lowercase(stem) == "image";
    for (int number = 1;; ++number) {
        const std::string name = nameless     ? fmt::format("board-{}", number)
                                 : number > 1 ? fmt::format("{}_{}", stem, number)
                                              : stem;
        if (!taken.contains(lowercase(name)) && file.commit_as_new(name + ending)) return name + ending;
    }
}

}  // namespace

fs::path save_upload(const HttpRequest& request, std::string_view wished, const fs::path& folder,
                     std::span<const fs::path> reserved) {
    constexpr std::size_t telling_bytes = 128;
    constexpr std::array endings{".jpg", ".png", ".heic", ".webp", ".tif", ".bmp"};  // in the order of ImageFormat
    if (request.length > std::uint64_t{most_upload_megabytes} << 20)
        throw Refusal(HttpStatus::too_large, fmt::format("A photo may have at most {} MB.", most_upload_megabytes));
    OutputFile file = OutputFile::in_folder(folder);
    std::string start;
    std::exception_ptr failure;
    const bool whole = request.read_body([&](std::string_view bytes) {
        start += bytes.substr(0, telling_bytes - start.size());
        try {
            file.write(bytes);
        } catch (const Failure&) {
            failure = std::current_exception();
        }
        return !failure;
    });
    if (failure) std::rethrow_exception(failure);
    if (!whole) throw Refusal(HttpStatus::bad_request, "Only a part of the photo arrived. Send it again.");
    const std::optional<ImageFormat> format = sniff_image(as_byte_view(start));
    if (!format)
        throw Refusal(HttpStatus::wrong_kind,
                      "This is no photo that notebar reads: JPEG, PNG, HEIC, WebP, TIFF or BMP.");
    if (own_picture(as_byte_view(start)))
        throw Refusal(HttpStatus::wrong_kind, "notebar drew this picture itself. Send a photo of a board.");
    return commit_under_new_name(file, harmless_stem(wished), endings.at(static_cast<std::size_t>(*format)), folder,
                                 reserved);
}

}  // namespace notebar
