#include "photo/load/identity.h"

#include <algorithm>
#include <set>

#include "photo/load/checksum.h"
#include "photo/load/chunks.h"
#include "photo/load/heif_container.h"
#include "photo/load/image_format.h"
#include "photo/load/tiff_pages.h"

namespace notebar {
namespace {

std::string id_of_chunks(const std::vector<Chunk>& chunks, std::initializer_list<std::string_view> types) {
    Checksum sum;
    for (const Chunk& chunk : chunks) {
        if (std::ranges::count(types, chunk.type) > 0) sum.add(chunk.body);
    }
    return sum.text();
}

std::string heif_id(const HeifContainer& container) {
    Checksum sum;
    sum.add(container.item(container.primary).data());
    for (const std::uint32_t tile : container.targets_of_primary("dimg")) sum.add(container.item(tile).data());
    return sum.text();
}

// Pictures that are no part of another, and tell nothing about one.
int heif_pictures(const HeifContainer& container) {
    std::set<std::uint32_t> parts;
    for (const HeifReference& reference : container.references) {
        if (reference.type == "dimg") parts.insert(reference.to.begin(), reference.to.end());
        if (reference.type == "thmb" || reference.type == "auxl") parts.insert(reference.from);
    }
    parts.erase(container.primary);
    return static_cast<int>(std::ranges::count_if(container.items, [&](const auto& entry) {
        const std::string_view type = entry.second.type;
        return (type == "hvc1" || type == "av01" || type == "grid") && !parts.contains(entry.first);
    }));
}

// The index of a multi-picture JPEG (CIPA DC-007) is a TIFF directory, with 16 bytes for each picture.
int indexed_pictures(ByteView index) {
    const auto number = [&](std::size_t at, std::size_t size) {
        if (at > index.size() || size > index.size() - at) return 0U;
        return (index[0] == 'M' ? big_endian : little_endian)(index.subspan(at, size));
    };
    constexpr unsigned entries_tag = 0xB002;
    constexpr unsigned multi_frame_class = 2;
    int frames = 0;
    const std::size_t directory = number(4, 4);
    for (std::size_t tag = directory + 2, left = number(directory, 2); left > 0; tag += 12, --left) {
        if (number(tag, 2) != entries_tag) continue;
        for (std::size_t at = 0; at < std::min<std::size_t>(number(tag + 4, 4), index.size()); at += 16)
            frames += (number(number(tag + 8, 4) + at, 4) >> 16U & 0xFFU) == multi_frame_class ? 1 : 0;
        break;
    }
    return frames;
}

int stated_pictures(ByteView file, ImageFormat format) {
    using namespace std::string_view_literals;
    if (format == ImageFormat::tiff) return count_tiff_pages(file);
    if (format == ImageFormat::webp)
        return static_cast<int>(std::ranges::count(webp_chunks(file), "ANMF", &Chunk::type));
    if (format == ImageFormat::png) return static_cast<int>(std::ranges::count(png_chunks(file), "fcTL", &Chunk::type));
    if (format == ImageFormat::heif) {
        // A sequence's frames are a track, whose length is not looked up.
        const bool moves = as_text(FieldReader(file).box().body).find("msf1") != std::string_view::npos;
        return std::max(heif_pictures(HeifContainer(file)), moves ? 2 : 1);
    }
    for (const Chunk& segment : format == ImageFormat::jpeg ? jpeg_segments(file) : std::vector<Chunk>()) {
        if (segment.type == "\xE2" && as_text(segment.body).starts_with("MPF\0"sv))
            return indexed_pictures(segment.body.subspan(4));
    }
    return 1;
}

}  // namespace

std::string picture_id(ByteView file) try {
    const std::optional<ImageFormat> format = sniff_image(file);
    if (format == ImageFormat::jpeg) return id_of_chunks(jpeg_segments(file), {"\xDA"});
    if (format == ImageFormat::png) return id_of_chunks(png_chunks(file), {"IHDR", "PLTE", "IDAT"});
    if (format == ImageFormat::webp) return id_of_chunks(webp_chunks(file), {"VP8 ", "VP8L", "ALPH", "ANMF"});
    if (format == ImageFormat::heif) return heif_id(HeifContainer(file));
    if (format == ImageFormat::tiff) return tiff_page_id(file, 0);
    return format ? id_of_chunks({{"", file}}, {""}) : "";
} catch (const Failure&) {
    return "";
}

int count_pictures(ByteView file) {
    const std::optional<ImageFormat> format = sniff_image(file);
    return format ? std::max(1, stated_pictures(file, *format)) : 0;
}

}  // namespace notebar
