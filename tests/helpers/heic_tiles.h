#pragma once

#include <opencv2/core.hpp>

#include "helpers/heic_builder.h"
#include "helpers/process.h"
#include "helpers/scratch.h"
#include "photo/load/encode.h"
#include "photo/load/heif_container.h"

namespace notebar::testing {

// The picture in square tiles, each coded by heif-enc.
inline HeicBuilder in_heic_tiles(const cv::Mat3b& picture, int side) {
    const Scratch dir;
    HeicBuilder heic{
        .columns = (picture.cols + side - 1) / side, .tile_side = side, .width = picture.cols, .height = picture.rows};
    cv::Mat3b padded;
    cv::copyMakeBorder(picture, padded, 0, side, 0, side, cv::BORDER_REPLICATE);
    for (int y = 0; y < picture.rows; y += side) {
        for (int x = 0; x < picture.cols; x += side) {
            dir.write("tile.png", as_text(encode_png(padded(cv::Rect(x, y, side, side)).clone())));
            prepare({"heif-enc", "-q", "45", "-p", "preset=ultrafast", "tile.png", "-o", "tile.heic"}, dir.path());
            const std::string file = contents(dir / "tile.heic");
            const HeifContainer container(as_byte_view(file));
            const HeifItem& item = container.item(container.primary);
            heic.configuration = as_text(item.property("hvcC").value_or(ByteView()));
            heic.tiles.emplace_back(as_text(item.data()));
        }
    }
    return heic;
}

}  // namespace notebar::testing
