#pragma once

#include <string>
#include <vector>

namespace notebar::testing {

// Lays out a HEIC file as an iPhone does, from the standard: a grid of tiles, an EXIF block and a gain map.
struct HeicBuilder {
    std::string configuration;       // an hvcC box's body
    std::vector<std::string> tiles;  // coded, row by row
    int columns = 1;
    int tile_side = 64;
    int width = 0;
    int height = 0;
    std::string exif;                                     // from its TIFF header on
    std::vector<std::pair<std::string, int>> transforms;  // "irot" or "imir", and the value
    bool has_tone_map = false;  // as since iOS 18, when the EXIF block and the gain map belong to that too

    std::string file() const {
        const std::string brands = box("ftyp", "heic" + big(0, 4) + "mif1heic");
        std::vector<std::string> data = tiles;
        data.insert(data.end(), {big(0, 2) + big(tiles.size() / columns - 1, 1) + big(columns - 1, 1) + big(width, 2) +
                                     big(height, 2),
                                 big(0, 4) + exif, tiles.front(), big(0, 4)});
        std::string all;
        for (const std::string& item : data) all += item;
        return brands + meta(data, brands.size() + meta(data, 0).size() + 8) + box("mdat", all);
    }

private:
    static std::string big(std::size_t value, int size) {
        std::string bytes;
        while (size-- > 0) bytes += static_cast<char>(value >> (8 * size));
        return bytes;
    }
    static std::string box(const std::string& type, const std::string& body) {
        return big(body.size() + 8, 4) + type + body;
    }
    static std::string full_box(const std::string& type, const std::string& body, int version = 0, int flags = 0) {
        return box(type, big(version, 1) + big(flags, 3) + body);
    }

    // The tiles are items 1 and up; then come the grid, the EXIF block, the gain map and the tone map.
    std::string meta(const std::vector<std::string>& data, std::size_t offset) const {
        const std::size_t grid = tiles.size() + 1;
        const std::size_t count = grid + (has_tone_map ? 3 : 2);
        std::string properties = box("hvcC", configuration) + full_box("ispe", big(tile_side, 4) + big(tile_side, 4)) +
                                 full_box("ispe", big(width, 4) + big(height, 4)) +
                                 full_box("auxC", std::string("urn:com:apple:photo:2020:aux:hdrgainmap") + '\0');
        std::string of_grid = "\3";
        for (const auto& [type, value] : transforms) {
            properties += box(type, big(value, 1));
            of_grid += big(0x80 + 4 + of_grid.size(), 1);
        }
        std::string infos, places, associations, tile_ids;
        for (std::size_t id = 1; id <= count; ++id) {
            const char* type = id == grid ? "grid" : id == grid + 1 ? "Exif" : id == grid + 3 ? "tmap" : "hvc1";
            const bool is_hidden = id < grid;
            infos += full_box("infe", big(id, 2) + big(0, 2) + type + '\0', 2, is_hidden ? 1 : 0);
            places += big(id, 2) + big(0, 2) + big(1, 2) + big(offset, 4) + big(data[id - 1].size(), 4);
            offset += data[id - 1].size();
            const std::string own = id < grid ? "\x81\2" : id == grid ? of_grid : id == grid + 2 ? "\x81\2\x84" : "";
            associations += big(id, 2) + big(own.size(), 1) + own;
            if (id < grid) tile_ids += big(id, 2);
        }
        const std::string owners =
            has_tone_map ? big(2, 2) + big(grid, 2) + big(grid + 3, 2) : big(1, 2) + big(grid, 2);
        std::string references = box("dimg", big(grid, 2) + big(tiles.size(), 2) + tile_ids) +
                                 box("cdsc", big(grid + 1, 2) + owners) + box("auxl", big(grid + 2, 2) + owners);
        if (has_tone_map) references += box("dimg", big(grid + 3, 2) + big(2, 2) + big(grid, 2) + big(grid + 2, 2));
        return full_box("meta",
                        full_box("hdlr", big(0, 4) + "pict" + std::string(13, '\0')) + full_box("pitm", big(grid, 2)) +
                            full_box("iinf", big(count, 2) + infos) + full_box("iref", references) +
                            box("iprp", box("ipco", properties) + full_box("ipma", big(count, 4) + associations)) +
                            full_box("iloc", big(0x4400, 2) + big(count, 2) + places));
    }
};

}  // namespace notebar::testing
