#include "photo/load/heif_container.h"

#include <algorithm>

#include "photo/load/decoders.h"

namespace notebar {
namespace {

// A 260 MP picture has about a thousand tiles.
constexpr std::size_t most_heif_entries = 100'000;

std::vector<HeifBox> boxes_in(ByteView bytes) {
    std::vector<HeifBox> boxes;
    for (FieldReader fields(bytes); !fields.rest().empty();) {
        if (boxes.size() == most_heif_entries) throw_damaged("HEIC", "it has too many parts");
        boxes.push_back(fields.box());
    }
    return boxes;
}

ByteView body_of(const std::vector<HeifBox>& boxes, std::string_view type) {
    const auto box = std::ranges::find(boxes, type, &HeifBox::type);
    return box == boxes.end() ? ByteView() : box->body;
}

// Many boxes start with a version, and flags.
std::uint32_t take_version(FieldReader& fields) {
    return fields.number(4) >> 24;
}

void read_item_types(ByteView iinf, HeifContainer& container) {
    FieldReader fields(iinf);
    fields.take(take_version(fields) == 0 ? 2 : 4);
    for (const HeifBox& entry : boxes_in(fields.rest())) {
        FieldReader info(entry.body);
        const std::uint32_t version = take_version(info);
        if (version < 2) continue;
        const std::uint32_t id = info.number(version == 2 ? 2 : 4);
        info.take(2);
        container.items[id].type = as_text(info.take(4));
    }
}

void read_locations(ByteView iloc, ByteView file, ByteView idat, HeifContainer& container) {
    FieldReader fields(iloc);
    const std::uint32_t version = take_version(fields);
    const std::uint32_t sizes = fields.number(2);
    const auto size_at = [&](int shift) { return static_cast<int>(sizes >> shift & 15); };
    std::size_t extents = 0;
    for (std::uint32_t count = fields.number(version < 2 ? 2 : 4); count > 0; --count) {
        const auto item = container.items.find(fields.number(version < 2 ? 2 : 4));
        const std::uint32_t method = version > 0 ? fields.number(2) & 15 : 0;
        fields.take(2);
        const std::uint64_t base = fields.wide(size_at(4));
        for (std::uint32_t left = fields.number(2); left > 0; --left) {
            if (++extents > most_heif_entries) throw_damaged("HEIC", "it has too many parts");
            fields.take(version > 0 ? size_at(0) : 0);
            const std::uint64_t offset = fields.wide(size_at(12));
            const std::uint64_t length = fields.wide(size_at(8));
            if (item == container.items.end() || method > 1) continue;
            FieldReader source(method == 0 ? file : idat);
            source.take(base);
            source.take(offset);
            item->second.extents.push_back(length == 0 ? source.rest() : source.take(length));
        }
    }
}

void read_properties(ByteView iprp, HeifContainer& container) {
    const std::vector<HeifBox> boxes = boxes_in(iprp);
    const std::vector<HeifBox> properties = boxes_in(body_of(boxes, "ipco"));
    for (const HeifBox& box : boxes) {
        if (box.type != "ipma") continue;
        FieldReader fields(box.body);
        const std::uint32_t head = fields.number(4);
        const bool long_indices = (head & 1) != 0;
        for (std::uint32_t count = fields.number(4); count > 0; --count) {
            const auto item = container.items.find(fields.number(head >> 24 == 0 ? 2 : 4));
            for (std::uint32_t left = fields.number(1); left > 0; --left) {
                // The top bit says only whether the property is essential.
                const std::uint32_t index = long_indices ? fields.number(2) & 0x7FFF : fields.number(1) & 0x7F;
                if (item != container.items.end() && index > 0 && index <= properties.size())
                    item->second.properties.push_back(properties[index - 1]);
            }
        }
    }
}

void read_references(ByteView iref, HeifContainer& container) {
    if (iref.empty()) return;
    FieldReader fields(iref);
    const int id_bytes = take_version(fields) == 0 ? 2 : 4;
    for (const HeifBox& box : boxes_in(fields.rest())) {
        FieldReader entry(box.body);
        HeifReference& reference = container.references.emplace_back(HeifReference{box.type, entry.number(id_bytes)});
        for (std::uint32_t count = entry.number(2); count > 0; --count) reference.to.push_back(entry.number(id_bytes));
    }
}

}  // namespace

ByteView FieldReader::take(std::uint64_t count) {
    if (count > rest_.size()) throw_damaged("HEIC", "a part of it is missing");
    const ByteView taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
}

std::uint64_t FieldReader::wide(int bytes) {
    std::uint64_t value = 0;
    for (const std::uint8_t byte : take(bytes)) value = value << 8 | byte;
    return value;
}

HeifBox FieldReader::box() {
    const std::uint32_t size = number(4);
    const std::string_view type = as_text(take(4));
    // 0 is "to the end", and 1 says that a longer size follows. A size below the header's own wraps round, and fails.
    return {type, take(size == 0 ? rest_.size() : size == 1 ? wide(8) - 16 : std::uint64_t{size} - 8)};
}

Bytes HeifItem::data() const {
    constexpr std::size_t largest_item = std::size_t{1} << 30;
    Bytes bytes;
    for (const ByteView extent : extents) {
        if (bytes.size() + extent.size() > largest_item) throw_damaged("HEIC", "a part of it is too large");
        bytes.insert(bytes.end(), extent.begin(), extent.end());
    }
    return bytes;
}

std::optional<ByteView> HeifItem::property(std::string_view name) const {
    const auto found = std::ranges::find(properties, name, &HeifBox::type);
    return found == properties.end() ? std::nullopt : std::optional(found->body);
}

HeifContainer::HeifContainer(ByteView file) {
    // What follows the pictures, such as a motion clip, may be no box at all.
    FieldReader top(file);
    HeifBox meta = top.box();
    while (meta.type != "meta") meta = top.box();
    FieldReader fields(meta.body);
    take_version(fields);
    const std::vector<HeifBox> boxes = boxes_in(fields.rest());
    FieldReader pitm(body_of(boxes, "pitm"));
    primary = pitm.number(take_version(pitm) == 0 ? 2 : 4);
    read_item_types(body_of(boxes, "iinf"), *this);
    read_locations(body_of(boxes, "iloc"), file, body_of(boxes, "idat"), *this);
    read_properties(body_of(boxes, "iprp"), *this);
    read_references(body_of(boxes, "iref"), *this);
}

const HeifItem& HeifContainer::item(std::uint32_t id) const {
    const auto found = items.find(id);
    if (found == items.end()) throw_damaged("HEIC", "it names a picture that it does not hold");
    return found->second;
}

std::vector<std::uint32_t> HeifContainer::pointing_at_primary(std::string_view type) const {
    std::vector<std::uint32_t> ids;
    for (const HeifReference& reference : references) {
        if (reference.type == type && items.contains(reference.from) && std::ranges::count(reference.to, primary) > 0)
            ids.push_back(reference.from);
    }
    return ids;
}

std::vector<std::uint32_t> HeifContainer::targets_of_primary(std::string_view type) const {
    const auto found = std::ranges::find_if(references, [&](const HeifReference& reference) {
        return reference.type == type && reference.from == primary;
    });
    return found == references.end() ? std::vector<std::uint32_t>() : found->to;
}

}  // namespace notebar
