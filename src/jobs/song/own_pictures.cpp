#include "jobs/song/own_pictures.h"

#include <array>

#include "photo/load/encode.h"

namespace notebar {
namespace {

// In the order of OwnPicture.
constexpr std::array<std::string_view, 4> picture_marks{"notebar overlay", "notebar card", "notebar plan",
                                                        "notebar sheet"};

}  // namespace

Bytes marked_as(OwnPicture kind, Bytes picture) {
    return with_comment(std::move(picture), picture_marks.at(static_cast<std::size_t>(kind)));
}

std::optional<OwnPicture> own_picture(ByteView start) {
    constexpr size_t marked_within = 80;
    for (std::size_t kind = 0; kind < picture_marks.size(); ++kind) {
        if (as_text(start).substr(0, marked_within).find(picture_marks[kind]) != std::string_view::npos)
            return static_cast<OwnPicture>(kind);
    }
    return std::nullopt;
}

}  // namespace notebar
