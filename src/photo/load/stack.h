#pragma once

#include <optional>

#include "support/files.h"

// Each page of a TIFF or a PDF is a photo with a name of its own, by which all else handles it: the first has the
// file's, and the second of scan.pdf is "scan (page 2).pdf". Errors are Failures that do not name the file.
namespace notebar {

constexpr int most_pages = 1000;

bool is_pdf(ByteView start);
// A plan or sheet music.
bool is_own_pdf(const std::filesystem::path& file);

// For any other photo, just that.
std::vector<std::filesystem::path> pages_of(const std::filesystem::path& photo);

// Whether it is in a PDF, or in a TIFF with others.
bool is_page(const std::filesystem::path& photo);

// The file that a photo is in.
std::filesystem::path file_of_photo(const std::filesystem::path& photo);

// A page of a stack as a JPEG file, for which no other page is read. Nothing for any other photo.
std::optional<Bytes> read_page(const std::filesystem::path& photo);

// As picture_id; empty too if the photo cannot be read. It is remembered for as long as the file is unchanged.
std::string picture_id_at(const std::filesystem::path& photo);

}  // namespace notebar
