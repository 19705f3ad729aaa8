#pragma once

#include <cstdio>

// jpeglib.h needs <cstdio> first.
#include <jpeglib.h>

namespace notebar {

// libjpeg holds all 64 coefficients of every block of a progressive JPEG until the end: 144 MB at 48 megapixels.
// At an eighth of the size a block is one pixel, its mean (DC), so this replaces the memory manager's block arrays
// with ones that keep only that. Call it before jpeg_start_decompress.
void keep_only_block_means(jpeg_decompress_struct& jpeg);

}  // namespace notebar
