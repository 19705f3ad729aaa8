#include <memory>
#include <numbers>
#include <stdexcept>

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <pango/pangocairo.h>

#include "paper/board/painter.h"
#include "support/qr_code.h"

namespace notebar {

namespace {

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

constexpr double points_an_inch = 72;
constexpr double label_gray = 0.1;
constexpr double outline_width = 0.04;  // in radii

cairo_status_t append_to_string(void* text, const unsigned char* bytes, unsigned size) {
    static_cast<std::string*>(text)->append(reinterpret_cast<const char*>(bytes), size);
    return CAIRO_STATUS_SUCCESS;
}

void check(cairo_status_t status) {
    if (status != CAIRO_STATUS_SUCCESS) throw std::runtime_error(cairo_status_to_string(status));
}

void paint(cairo_t* pen, const Token& token) {
    cairo_new_path(pen);
    if (token.corners.empty()) cairo_arc(pen, token.centre.x, token.centre.y, token.radius, 0, 2 * std::numbers::pi);
    for (const PagePoint corner : token.corners) {
        cairo_line_to(pen, token.centre.x + corner.x * token.radius, token.centre.y + corner.y * token.radius);
    }
    cairo_close_path(pen);
    cairo_set_source_rgb(pen, token.ink.red, token.ink.green, token.ink.blue);
    cairo_fill_preserve(pen);
    cairo_set_source_rgb(pen, token.ink.red / 2, token.ink.green / 2, token.ink.blue / 2);
    cairo_set_line_width(pen, outline_width * token.radius);
    cairo_stroke(pen);
}

void paint(cairo_t* pen, const Label& label) {
    PangoLayout* layout = pango_cairo_create_layout(pen);
    PangoFontDescription* font = pango_font_description_from_string("Sans");
    pango_font_description_set_absolute_size(font, label.size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_text(layout, label.text.c_str(), -1);
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_width(layout, static_cast<int>(label.width * PANGO_SCALE));
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    int width = 0;
    int height = 0;
    pango_layout_get_size(layout, &width, &height);
    const double share_to_the_left = static_cast<int>(label.align) / 2.0;
    cairo_move_to(pen, label.at.x - share_to_the_left * width / PANGO_SCALE, label.at.y - 0.5 * height / PANGO_SCALE);
    cairo_set_source_rgb(pen, label_gray, label_gray, label_gray);
    pango_cairo_show_layout(pen, layout);
    g_object_unref(layout);
}

// As one path, so that no seam shows between neighbouring modules.
void paint(cairo_t* pen, const PrintedCode& code) {
    const QrCode modules(code.text, QrCorrection::medium);
    const double module = code.side / modules.side();
    for (int y = 0; y < modules.side(); ++y) {
        for (int x = 0; x < modules.side(); ++x) {
            if (modules.is_dark(x, y))
                cairo_rectangle(pen, code.corner.x + x * module, code.corner.y + y * module, module, module);
        }
    }
    cairo_fill(pen);
}

void paint(const Surface& surface, const Drawing& drawing, double scale) {
    const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> owner(cairo_create(surface.get()), cairo_destroy);
    cairo_t* pen = owner.get();
    cairo_scale(pen, scale, scale);
    cairo_set_source_rgb(pen, 1, 1, 1);
    cairo_paint(pen);
    cairo_set_source_rgb(pen, 0, 0, 0);
    if (!drawing.code.text.empty()) paint(pen, drawing.code);
    for (const Rule& rule : drawing.rules) {
        cairo_set_line_cap(pen, rule.round_ends ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_SQUARE);
        cairo_set_line_width(pen, rule.width);
        cairo_move_to(pen, rule.from.x, rule.from.y);
        cairo_line_to(pen, rule.to.x, rule.to.y);
        cairo_stroke(pen);
    }
    for (const Token& token : drawing.tokens) paint(pen, token);
    for (const Label& label : drawing.labels) paint(pen, label);
    check(cairo_status(pen));
}

void finish(const Surface& surface) {
    cairo_surface_finish(surface.get());
    check(cairo_surface_status(surface.get()));
}

std::string pdf_of(const std::vector<Drawing>& drawings) {
    std::string file;
    const PagePoint size = drawings.front().size;
    const Surface surface(cairo_pdf_surface_create_for_stream(append_to_string, &file, size.x, size.y),
                          cairo_surface_destroy);
    // By this it is known for no scan.
    cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_CREATOR, "notebar");
    for (const Drawing& drawing : drawings) {
        paint(surface, drawing, 1);
        cairo_surface_show_page(surface.get());
    }
    finish(surface);
    return file;
}

std::string svg_of(const Drawing& drawing) {
    std::string file;
    const Surface surface(cairo_svg_surface_create_for_stream(append_to_string, &file, drawing.size.x, drawing.size.y),
                          cairo_surface_destroy);
    cairo_svg_surface_set_document_unit(surface.get(), CAIRO_SVG_UNIT_PT);
    paint(surface, drawing, 1);
    finish(surface);
    return file;
}

std::string png_of(const Drawing& drawing) {
    constexpr double scale = png_dots_an_inch / points_an_inch;
    const Surface surface(cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(drawing.size.x * scale),
                                                     static_cast<int>(drawing.size.y * scale)),
                          cairo_surface_destroy);
    paint(surface, drawing, scale);
    std::string file;
    check(cairo_surface_write_to_png_stream(surface.get(), append_to_string, &file));
    return file;
}

}  // namespace

extern "C" void notebar_module(const std::vector<Drawing>& drawings, PageFormat format, Pages& pages) {
    if (format == PageFormat::pdf) {
        pages.push_back(pdf_of(drawings));
        return;
    }
    for (const Drawing& drawing : drawings)
        pages.push_back(format == PageFormat::svg ? svg_of(drawing) : png_of(drawing));
}

static_assert(std::is_same_v<decltype(notebar_module), PainterModule>);

}  // namespace notebar
