#include "photo/load/heic_tiles.h"

#include <algorithm>
#include <atomic>
#include <opencv2/imgproc.hpp>

#include "photo/load/hevc.h"
#include "support/module.h"
#include "support/parallel.h"

namespace notebar {
namespace {

struct TileLayout {
    std::vector<const HeifItem*> tiles;  // row by row
    int columns = 1;
    cv::Size tile;
    cv::Rect shown;  // the part of all the tiles together that is the picture
};

// As ITU-T H.273 numbers it.
struct ColorCoding {
    int matrix = 2;
    bool full_range = true;
};

cv::Size stated_size(const HeifItem& item) {
    FieldReader fields(item.property("ispe").value_or(ByteView()));
    fields.take(4);
    const std::uint32_t width = fields.number(4);
    return checked_size(width, fields.number(4));
}

// A clean aperture gives its size, and how far its middle is from the picture's, as fractions.
cv::Rect aperture_within(ByteView clap, cv::Size size) {
    FieldReader fields(clap);
    std::array<double, 4> values{};
    for (double& value : values) {
        value = static_cast<std::int32_t>(fields.number(4));
        value = std::clamp(value / std::max(fields.number(4), 1U), -1e6, 1e6);
    }
    const cv::Point corner(cvFloor((size.width - values[0]) / 2 + values[2]),
                           cvFloor((size.height - values[1]) / 2 + values[3]));
    return cv::Rect(corner, cv::Size(cvRound(values[0]), cvRound(values[1]))) & cv::Rect({}, size);
}

std::optional<TileLayout> tile_layout(const HeifContainer& container) {
    const HeifItem& primary = container.item(container.primary);
    TileLayout layout{.tiles = {&primary}};
    std::optional<cv::Size> whole;
    if (primary.type == "grid") {
        const Bytes description = primary.data();
        FieldReader fields(description);
        const int size_bytes = (fields.number(2) & 1) != 0 ? 4 : 2;
        const std::uint32_t rows = fields.number(1) + 1;
        layout.columns = static_cast<int>(fields.number(1)) + 1;
        const std::uint32_t width = fields.number(size_bytes);
        whole = checked_size(width, fields.number(size_bytes));
        layout.tiles.clear();
        for (const std::uint32_t id : container.targets_of_primary("dimg")) layout.tiles.push_back(&container.item(id));
        if (layout.tiles.size() != std::size_t{rows} * layout.columns)
            throw_damaged("HEIC", "some of its tiles are missing");
    }
    if (!std::ranges::all_of(layout.tiles,
                             [](const HeifItem* tile) { return tile->type == "hvc1" && tile->property("hvcC"); }))
        return std::nullopt;
    layout.tile = stated_size(*layout.tiles.front());
    const cv::Size covered = checked_size(std::int64_t{layout.tile.width} * layout.columns,
                                          layout.tile.height * (std::ssize(layout.tiles) / layout.columns));
    layout.shown = {{}, whole.value_or(covered)};
    if (layout.shown.width > covered.width || layout.shown.height > covered.height)
        throw_damaged("HEIC", "its tiles do not cover it");
    bool has_turned = false;
    for (const HeifBox& property : primary.properties) {
        if (property.type == "clap" && has_turned) return std::nullopt;
        if (property.type == "clap") layout.shown = aperture_within(property.body, layout.shown.size());
        has_turned = has_turned || property.type == "irot" || property.type == "imir";
    }
    checked_size(layout.shown.width, layout.shown.height);
    return layout;
}

bool has_alpha(const HeifContainer& container) {
    return std::ranges::any_of(container.pointing_at_primary("auxl"), [&](std::uint32_t id) {
        const std::string_view kind = as_text(container.item(id).property("auxC").value_or(ByteView()));
        return kind.find("auxid:1") != std::string_view::npos || kind.find("auxiliary:alpha") != std::string_view::npos;
    });
}

std::optional<ColorCoding> stated_coding(const HeifItem& item) {
    for (const HeifBox& property : item.properties) {
        if (property.type != "colr" || !as_text(property.body).starts_with("nclx")) continue;
        FieldReader fields(property.body);
        fields.take(8);
        return ColorCoding{static_cast<int>(fields.number(2)), (fields.number(1) & 0x80) != 0};
    }
    return std::nullopt;
}

// From luma and the two chroma values to blue, green and red.
cv::Matx34f to_bgr(ColorCoding coding) {
    constexpr int identity = 0;
    constexpr int bt709 = 1;
    constexpr int bt2020 = 9;
    const float luma = coding.full_range ? 1 : 255.F / 219;
    const float black = coding.full_range ? 0 : -16 * luma;
    if (coding.matrix == identity) return {0, luma, 0, black, luma, 0, 0, black, 0, 0, luma, black};
    const auto [red, blue] = coding.matrix == bt709    ? std::pair(0.2126F, 0.0722F)
                             : coding.matrix == bt2020 ? std::pair(0.2627F, 0.0593F)
                                                       : std::pair(0.299F, 0.114F);
    const float chroma = coding.full_range ? 2 : 2 * 255.F / 224;
    const float to_blue = chroma * (1 - blue);
    const float to_red = chroma * (1 - red);
    const cv::Vec2f to_green = cv::Vec2f(-to_blue * blue, -to_red * red) / (1 - red - blue);
    return {luma, to_blue,     0,           black - 128 * to_blue,
            luma, to_green[0], to_green[1], black - 128 * (to_green[0] + to_green[1]),
            luma, 0,           to_red,      black - 128 * to_red};
}

// Fills `target`, which is `factor` times smaller than the part of the tile that it shows.
void place_tile(const HevcPicture& picture, int factor, ColorCoding coding, cv::Mat3b target) {
    const HevcPicture::Plane& luma = picture.planes[0];
    std::array<cv::Mat, 3> planes;
    for (std::size_t i = 0; i < planes.size(); ++i) {
        const HevcPicture::Plane& plane = picture.planes.at(i);
        if (plane.values == nullptr) {
            planes.at(i) = cv::Mat1b(target.size(), 128);
            continue;
        }
        const auto used = [&](int shown, int own, int full) {
            return own == full ? shown * factor : (shown * factor + 1) / 2;
        };
        cv::Mat values(used(target.rows, plane.height, luma.height), used(target.cols, plane.width, luma.width),
                       picture.bits > 8 ? CV_16U : CV_8U, plane.values, plane.stride);
        // By halves, which OpenCV averages several times as fast as any other factor.
        while (values.cols >= 2 * target.cols && values.rows >= 2 * target.rows)
            cv::resize(values, values, values.size() / 2, 0, 0, cv::INTER_AREA);
        if (values.size() != target.size()) cv::resize(values, values, target.size());
        values.convertTo(planes.at(i), CV_8U, 1.0 / (1 << (picture.bits - 8)));
    }
    cv::Mat merged;
    cv::merge(planes.data(), planes.size(), merged);
    cv::transform(merged, target, to_bgr(coding));
}

// A power of two, so that it divides the tiles.
int tile_reduction(const TileLayout& layout, int min_long_side) {
    const auto [short_side, long_side] = std::minmax(layout.shown.width, layout.shown.height);
    int factor = 1;
    for (int next = 2; min_long_side > 0 && long_side / next >= min_long_side && short_side >= next; next *= 2) {
        if (layout.tiles.size() > 1 && (layout.tile.width % next != 0 || layout.tile.height % next != 0)) break;
        factor = next;
    }
    return factor;
}

int stated_orientation(const HeifItem& item) {
    Turn turn;
    for (const HeifBox& property : item.properties) {
        if (property.type != "irot" && property.type != "imir") continue;
        const auto value = static_cast<int>(FieldReader(property.body).number(1));
        // The turn is anticlockwise. Mirroring 0 swaps top and bottom, and 1 left and right.
        turn = followed_by(
            turn, property.type == "irot" ? Turn{(4 - value % 4) % 4 * 90} : Turn{value % 2 == 0 ? 180 : 0, true});
    }
    return static_cast<int>(std::ranges::find(exif_turns, turn) - exif_turns.begin()) + 1;
}

}  // namespace

std::optional<Decoded> decode_hevc_tiles(const HeifContainer& container, const DecodeOrder& order) {
    const std::optional<TileLayout> found = has_alpha(container) ? std::nullopt : tile_layout(container);
    HevcModule* open_decoder = found ? optional_module<HevcModule>("hevc") : nullptr;
    if (!found || open_decoder == nullptr) return std::nullopt;
    const TileLayout& layout = *found;
    const HeifItem& primary = container.item(container.primary);
    const int factor = tile_reduction(layout, order.min_long_side);
    const cv::Size small_tile = layout.tile / factor;
    const int rows = static_cast<int>(layout.tiles.size()) / layout.columns;
    cv::Mat3b pixels(small_tile.height * rows, small_tile.width * layout.columns);

    std::atomic<int> next = 0;
    std::atomic<bool> unsupported = false;
    parallel_for(std::min<std::size_t>(order.threads, layout.tiles.size()), order.threads, [&](std::size_t /*worker*/) {
        std::unique_ptr<HevcDecoder> decoder;
        ByteView configured;
        for (int index = next++; index < std::ssize(layout.tiles) && !unsupported; index = next++) {
            const HeifItem& tile = *layout.tiles[index];
            if (const ByteView configuration = tile.property("hvcC").value_or(ByteView());
                !decoder || !std::ranges::equal(configuration, configured)) {
                decoder.reset();
                // A coded picture is padded to whole blocks.
                open_decoder(configuration, factor >= 4,
                             std::int64_t{layout.tile.width + 128} * (layout.tile.height + 128), decoder);
                configured = configuration;
            }
            HevcPicture picture;
            // Then libheif has its say, and the better words if the file is at fault.
            if (!decoder || !decoder->decode(tile.data(), picture) || picture.planes[0].width < layout.tile.width ||
                picture.planes[0].height < layout.tile.height) {
                unsupported = true;
                return;
            }
            const ColorCoding coding = stated_coding(primary).value_or(
                stated_coding(tile).value_or(ColorCoding{picture.matrix, picture.full_range}));
            place_tile(picture, factor, coding,
                       pixels({{index % layout.columns * small_tile.width, index / layout.columns * small_tile.height},
                               small_tile}));
        }
    });
    if (unsupported) return std::nullopt;
    return Decoded{pixels(cv::Rect(layout.shown.x / factor, layout.shown.y / factor, layout.shown.width / factor,
                                   layout.shown.height / factor)),
                   layout.shown.size(), stated_orientation(primary)};
}

}  // namespace notebar
