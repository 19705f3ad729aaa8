#include "photo/load/jpeg_dc_store.h"

#include <algorithm>
#include <new>

namespace notebar {
namespace {

// It lives in libjpeg's own pool, which frees it with the picture.
struct BlockMeans {
    JDIMENSION columns;
    JCOEF* means;
    JBLOCKARRAY window;  // whole blocks, for the rows that libjpeg is working on
    JDIMENSION first_row = 0;
    JDIMENSION rows = 0;
};

jvirt_barray_ptr request_block_means(j_common_ptr jpeg, int pool, boolean /*pre_zero*/, JDIMENSION columns,
                                     JDIMENSION rows, JDIMENSION most_rows_at_once) {
    const size_t count = size_t{columns} * rows;
    auto* means = static_cast<JCOEF*>(jpeg->mem->alloc_large(jpeg, pool, count * sizeof(JCOEF)));
    std::fill_n(means, count, 0);
    JBLOCKARRAY window = jpeg->mem->alloc_barray(jpeg, pool, columns, most_rows_at_once);
    void* place = jpeg->mem->alloc_small(jpeg, pool, sizeof(BlockMeans));
    return reinterpret_cast<jvirt_barray_ptr>(new (place) BlockMeans{columns, means, window});
}

JBLOCKARRAY access_block_means(j_common_ptr /*jpeg*/, jvirt_barray_ptr array, JDIMENSION first_row, JDIMENSION rows,
                               boolean /*writable*/) {
    BlockMeans& store = *reinterpret_cast<BlockMeans*>(array);
    const auto for_each_block = [&](const auto& visit) {
        for (JDIMENSION y = 0; y < store.rows; ++y) {
            JCOEF* means = store.means + size_t{store.first_row + y} * store.columns;
            for (JDIMENSION x = 0; x < store.columns; ++x) visit(store.window[y][x], means[x]);
        }
    };
    for_each_block([](const JCOEF* block, JCOEF& mean) { mean = block[0]; });
    store.first_row = first_row;
    store.rows = rows;
    for_each_block([](JCOEF* block, JCOEF mean) {
        std::fill_n(block, DCTSIZE2, 0);
        block[0] = mean;
    });
    return store.window;
}

}  // namespace

void keep_only_block_means(jpeg_decompress_struct& jpeg) {
    jpeg.mem->request_virt_barray = request_block_means;
    jpeg.mem->access_virt_barray = access_block_means;
}

}  // namespace notebar
