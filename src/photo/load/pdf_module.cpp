#include <poppler-document.h>
#include <poppler-image.h>
#include <poppler-page-renderer.h>
#include <poppler-page.h>

#include <algorithm>
#include <mutex>
#include <stdexcept>

#include "photo/load/pdf.h"

namespace notebar {
namespace {

[[noreturn]] void throw_damaged_pdf() {
    throw std::runtime_error("the PDF is cut off or damaged; scan or copy it again");
}

class PopplerFile : public PdfFile {
public:
    explicit PopplerFile(const std::string& path) : document_(poppler::document::load_from_file(path)) {
        if (!document_) throw_damaged_pdf();
        if (document_->is_locked()) throw std::runtime_error("the PDF has a password; save a copy without one");
    }

    int pages() const override { return document_->pages(); }
    std::string creator() const override { return document_->get_creator().to_latin1(); }
    std::string producer() const override { return document_->get_producer().to_latin1(); }

    bool has_text() const override {
        const std::unique_ptr<poppler::page> page(document_->create_page(0));
        return page && !page->text_list().empty();
    }

    Page draw(int index, int long_side) const override {
        const std::unique_ptr<poppler::page> page(document_->create_page(index));
        if (!page) throw_damaged_pdf();
        poppler::page_renderer renderer;
        renderer.set_render_hints(poppler::page_renderer::antialiasing | poppler::page_renderer::text_antialiasing);
        renderer.set_image_format(poppler::image::format_rgb24);
        const double inches = std::max({page->page_rect().width(), page->page_rect().height(), 1.0}) / 72;
        const poppler::image image = renderer.render_page(page.get(), long_side / inches, long_side / inches);
        if (!image.is_valid()) throw_damaged_pdf();
        Page drawn{image.width(), image.height()};
        for (std::ptrdiff_t y = 0; y < drawn.height; ++y) {
            const char* row = image.const_data() + y * image.bytes_per_row();
            drawn.pixels.insert(drawn.pixels.end(), row, row + std::ptrdiff_t{3} * drawn.width);
        }
        return drawn;
    }

private:
    std::unique_ptr<poppler::document> document_;
};

}  // namespace

extern "C" void notebar_module(const std::string& path, std::unique_ptr<PdfFile>& file) {
    static std::once_flag silenced;
    std::call_once(silenced, [] { poppler::set_debug_error_function([](const std::string&, void*) {}, nullptr); });
    file = std::make_unique<PopplerFile>(path);
}

static_assert(std::is_same_v<decltype(notebar_module), PdfModule>);

}  // namespace notebar
