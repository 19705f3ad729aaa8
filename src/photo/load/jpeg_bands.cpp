#include "photo/load/jpeg_bands.h"

#include <numeric>

namespace notebar {
namespace {

constexpr std::uint8_t marker_start = 0xFF;
constexpr std::uint8_t first_restart = 0xD0;
// They are numbered round and round, and a decoder expects the first number first.
constexpr int restart_numbers = 8;
constexpr std::uint8_t end_of_image = 0xD9;

// Where each restart marker is, and then the marker that ends the scan. None if that is missing, or they are out of
// order.
std::vector<std::size_t> scan_markers(ByteView file, std::size_t start) {
    const std::string_view text = as_text(file);
    std::vector<std::size_t> markers;
    for (std::size_t at = text.find('\xFF', start); at < text.size() - 1; at = text.find('\xFF', at + 1)) {
        const std::uint8_t code = file[at + 1];
        if (code == 0 || code == marker_start) continue;
        if (code != end_of_image && code != first_restart + markers.size() % restart_numbers) break;
        markers.push_back(at);
        if (code == end_of_image) return markers;
    }
    return {};
}

// Where the frame header gives the height, or 0.
std::size_t height_field(ByteView header) {
    for (std::size_t at = 2; at + 7 < header.size() && header[at] == marker_start;
         at += 2 + (header[at + 2] << 8 | header[at + 3])) {
        if (header[at + 1] == 0xC0 || header[at + 1] == 0xC1) return at + 5;
    }
    return 0;
}

}  // namespace

std::vector<JpegBand> cut_into_bands(ByteView file, const JpegScan& scan, int count) {
    const ByteView header = file.first(scan.start);
    const std::size_t field = height_field(header);
    if (scan.restart_interval == 0 || field == 0) return {};
    const std::vector<std::size_t> markers = scan_markers(file, scan.start);
    const int rows = (scan.height + scan.unit_height - 1) / scan.unit_height;
    if (std::ssize(markers) !=
        (std::int64_t{rows} * scan.units_a_row + scan.restart_interval - 1) / scan.restart_interval)
        return {};

    // A band may start only where a row does, and the numbers start again.
    const std::int64_t period =
        std::lcm<std::int64_t>(scan.units_a_row, restart_numbers * scan.restart_interval) / scan.units_a_row;
    const auto band_rows = static_cast<int>((rows + period * count - 1) / (period * count) * period);
    const auto interval_at = [&](int row) { return std::int64_t{row} * scan.units_a_row / scan.restart_interval; };
    std::vector<JpegBand> bands;
    for (int row = 0; row < rows && band_rows < rows; row += band_rows) {
        const std::size_t from = row == 0 ? scan.start : markers[interval_at(row) - 1] + 2;
        const std::size_t to = row + band_rows >= rows ? markers.back() : markers[interval_at(row + band_rows) - 1];
        JpegBand& band = bands.emplace_back(JpegBand{row * scan.unit_height});
        band.file.reserve(header.size() + to - from + 2);
        for (const ByteView part : {header, file.subspan(from, to - from), file.subspan(markers.back(), 2)})
            band.file.insert(band.file.end(), part.begin(), part.end());
        const int height = std::min(band_rows * scan.unit_height, scan.height - band.top);
        band.file[field] = height >> 8;
        band.file[field + 1] = height & 0xFF;
    }
    return bands;
}

}  // namespace notebar
