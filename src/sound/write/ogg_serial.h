#pragma once

#include <ogg/ogg.h>

#include "support/output_file.h"

namespace notebar {

// libsndfile numbers each Ogg stream at random and has no way to set the number. This passes the pages on with a
// fixed one, so that the same song gives the same bytes.
class OggRenumberer {
public:
    OggRenumberer() { ogg_sync_init(&sync_); }
    OggRenumberer(const OggRenumberer&) = delete;
    OggRenumberer& operator=(const OggRenumberer&) = delete;
    ~OggRenumberer() { ogg_sync_clear(&sync_); }

    void pass(ByteView bytes, OutputFile& file);

private:
    ogg_sync_state sync_{};
};

}  // namespace notebar
