#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What printed boards and sheet music share: paper, and files of pages.
namespace notebar {

enum class PageFormat { pdf, svg, png };
enum class Paper { a4, a3, letter };

constexpr std::array<std::string_view, 3> paper_names{"a4", "a3", "letter"};  // in the order of Paper
constexpr int png_dots_an_inch = 150;

// The contents of the files: one for PDF, and otherwise one a page.
using Pages = std::vector<std::string>;

std::optional<PageFormat> page_format_for(const std::filesystem::path& path);
std::string_view page_extension(PageFormat format);
std::string_view paper_name(Paper paper);

// One file goes under `output` itself; several are numbered: song-1.png, song-2.png.
std::vector<std::filesystem::path> page_paths(const std::filesystem::path& output, std::size_t count);

// Pages of an earlier run with another number of pages, which could be taken for part of this one.
std::vector<std::filesystem::path> stale_pages(const std::filesystem::path& output, std::size_t count);

// Nothing appears until all are written.
void write_pages(const std::filesystem::path& output, const Pages& pages);

}  // namespace notebar
