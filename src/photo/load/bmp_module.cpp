// Of the BMP readers in Debian, gdk-pixbuf is the lightest that knows run-length coding.
#include <gdk-pixbuf/gdk-pixbuf.h>

#include <memory>
#include <stdexcept>

#include "photo/load/bmp.h"

extern "C" notebar::BmpModule notebar_module;

void notebar_module(std::span<const std::uint8_t> file, const std::function<void(const notebar::BmpPixels&)>& take) {
    const std::unique_ptr<GdkPixbufLoader, void (*)(gpointer)> loader(gdk_pixbuf_loader_new_with_type("bmp", nullptr),
                                                                      g_object_unref);
    if (!loader) throw std::runtime_error("gdk-pixbuf's BMP loader is not installed; save the picture as JPEG or PNG");
    // A loader whose write failed has closed itself.
    const bool whole = gdk_pixbuf_loader_write(loader.get(), file.data(), file.size(), nullptr) != 0 &&
                       gdk_pixbuf_loader_close(loader.get(), nullptr) != 0;
    if (const GdkPixbuf* picture = whole ? gdk_pixbuf_loader_get_pixbuf(loader.get()) : nullptr) {
        take({gdk_pixbuf_get_width(picture), gdk_pixbuf_get_height(picture), gdk_pixbuf_get_n_channels(picture),
              gdk_pixbuf_get_rowstride(picture), gdk_pixbuf_get_pixels(picture)});
    }
}
