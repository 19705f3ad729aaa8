#include "photo/load/stack.h"

#include <fmt/format.h>

#include <fstream>
#include <opencv2/imgproc.hpp>

#include "photo/load/checksum.h"
#include "photo/load/encode.h"
#include "photo/load/identity.h"
#include "photo/load/image_format.h"
#include "photo/load/load.h"
#include "photo/load/pdf.h"
#include "photo/load/tiff_pages.h"
#include "support/file_memo.h"
#include "support/module.h"
#include "support/text.h"

namespace notebar {
namespace {

namespace fs = std::filesystem;

// In pixels: A4 at 170 an inch, which shows the code of a small plan.
constexpr int pdf_long_side = 2000;
constexpr int page_quality = 92;
constexpr std::string_view page_mark = " (page ";

struct PagePlace {
    fs::path file;
    int page = 0;
};

PagePlace place_of(const fs::path& photo) {
    const std::string stem = photo.stem().string();
    const std::size_t mark = stem.rfind(page_mark);
    std::error_code missing;
    if (mark == std::string::npos || !stem.ends_with(')') || fs::exists(photo, missing)) return {photo};
    const std::size_t digits = mark + page_mark.size();
    const int number = parse_integer(stem.substr(digits, stem.size() - 1 - digits)).value_or(0);
    const fs::path file = photo.parent_path() / (stem.substr(0, mark) + photo.extension().string());
    return number > 0 && fs::exists(file, missing) ? PagePlace{file, number - 1} : PagePlace{photo};
}

template <class Work>
auto with_pdf(const fs::path& path, const Work& work) {
    PdfModule& open = load_module<PdfModule>("pdf", "a PDF", "libpoppler-cpp-dev");
    try {
        std::unique_ptr<PdfFile> file;
        open(path.string(), file);
        return work(*file);
    } catch (const std::runtime_error& error) {
        throw Failure(FailureKind::damaged, error.what());
    }
}

struct Stack {
    bool is_pdf = false;
    int pages = 1;
};

Stack stack_in(const fs::path& file) {
    static FileMemo<Stack> known;
    std::error_code missing;
    if (!fs::is_regular_file(file, missing)) return {};
    const Bytes start = read_file_start(file, image_signature_size);
    if (!is_pdf(start) && sniff_image(start) != ImageFormat::tiff) return {};
    return known.of(file, file, [&] {
        if (!is_pdf(start)) return Stack{false, count_tiff_pages(file)};
        return Stack{true, with_pdf(file, [](const PdfFile& pdf) { return pdf.pages(); })};
    });
}

// What is drawn is in the streams, but for those that hold the metadata and the file's own index. Drawn pixels would
// not do, since they change with the library.
std::string pdf_id(const fs::path& file) {
    std::ifstream in(file, std::ios::binary);
    Checksum sum;
    bool in_stream = false;
    bool is_about_file = false;
    for (std::string line; std::getline(in, line);) {
        const auto has = [&](const char* word) { return line.find(word) != std::string::npos; };
        if (in_stream) {
            const std::size_t end = line.find("endstream");
            if (!is_about_file) sum.add(as_byte_view(std::string_view(line).substr(0, end)));
            in_stream = end == std::string::npos;
            continue;
        }
        if (has(" obj")) is_about_file = false;
        is_about_file = is_about_file || has("/XML") || has("/XRef") || has("/ObjStm");
        in_stream = trimmed(line).ends_with("stream");
    }
    // Lines may end with a bare return.
    if (sum.text().empty()) {
        in = std::ifstream(file, std::ios::binary);
        for (std::string line; std::getline(in, line);) sum.add(as_byte_view(line));
    }
    return sum.text();
}

}  // namespace

bool is_pdf(ByteView start) {
    return as_text(start).starts_with("%PDF");
}

bool is_own_pdf(const fs::path& file) {
    return with_pdf(file, [](const PdfFile& pdf) {
        const std::string creator = pdf.creator();
        // Older plans name no creator.
        if (creator.empty()) return pdf.producer().starts_with("cairo") && pdf.has_text();
        return creator.starts_with("notebar") || creator.starts_with("LilyPond");
    });
}

std::vector<fs::path> pages_of(const fs::path& photo) {
    const int count = stack_in(photo).pages;
    if (count > most_pages)
        throw Failure(fmt::format("it has {} pages, over the limit of {}; split it", count, most_pages));
    std::vector<fs::path> pages{photo};
    for (int number = 2; number <= count; ++number) {
        const std::string name =
            fmt::format("{}{}{}){}", photo.stem().string(), page_mark, number, photo.extension().string());
        if (std::error_code missing; fs::exists(pages.emplace_back(photo.parent_path() / name), missing))
            throw Failure(fmt::format("its page {} would be called {}, as a file is; rename one", number, name));
    }
    return pages;
}

bool is_page(const fs::path& photo) {
    const Stack stack = stack_in(file_of_photo(photo));
    return stack.is_pdf || stack.pages > 1;
}

fs::path file_of_photo(const fs::path& photo) {
    return place_of(photo).file;
}

std::optional<Bytes> read_page(const fs::path& photo) {
    const PagePlace place = place_of(photo);
    const Stack stack = stack_in(place.file);
    if (place.page >= stack.pages)
        throw Failure(fmt::format("{} has only {}", place.file.filename().string(), counted(stack.pages, "page")));
    if (stack.is_pdf) {
        PdfFile::Page page =
            with_pdf(place.file, [&](const PdfFile& pdf) { return pdf.draw(place.page, pdf_long_side); });
        cv::Mat pixels(page.height, page.width, CV_8UC3, page.pixels.data());
        cv::cvtColor(pixels, pixels, cv::COLOR_RGB2BGR);
        return encode_jpeg(pixels, page_quality);
    }
    if (stack.pages == 1) return std::nullopt;
    const Decoded page = decode_tiff_page(place.file, place.page, {});
    return encode_jpeg(turned(page.pixels, exif_turns.at(page.orientation - 1)), page_quality);
}

std::string picture_id_at(const fs::path& photo) try {
    static FileMemo<std::string> known;
    const PagePlace place = place_of(photo);
    const Stack stack = stack_in(place.file);
    if (stack.is_pdf)
        return fmt::format("{}-{}", known.of(place.file, place.file, [&] { return pdf_id(place.file); }),
                           place.page + 1);
    return known.of(photo, place.file, [&] {
        return stack.pages > 1 ? tiff_page_id(place.file, place.page) : picture_id(read_photo_file(photo));
    });
} catch (const Failure&) {
    return "";
}

}  // namespace notebar
