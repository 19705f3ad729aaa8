#pragma once

#include <map>
#include <optional>
#include <string>

#include "support/files.h"

// The boxes of a HEIF file (ISO/IEC 23008-12): which items it holds, where their bytes are, and how they belong
// together. Every function throws Failure for a file that is cut off or damaged.
namespace notebar {

struct HeifBox {
    std::string_view type;
    ByteView body;
};

struct HeifReference {
    std::string_view type;  // points into the file
    std::uint32_t from = 0;
    std::vector<std::uint32_t> to;
};

struct HeifItem {
    std::string_view type;
    std::vector<ByteView> extents;
    std::vector<HeifBox> properties;  // in the order in which they apply

    Bytes data() const;
    std::optional<ByteView> property(std::string_view name) const;
};

// It points into the file's bytes, which must outlive it.
struct HeifContainer {
    explicit HeifContainer(ByteView file);

    const HeifItem& item(std::uint32_t id) const;
    // The items that refer to the primary one in this way, and those that it refers to.
    std::vector<std::uint32_t> pointing_at_primary(std::string_view type) const;
    std::vector<std::uint32_t> targets_of_primary(std::string_view type) const;

    std::uint32_t primary = 0;
    std::map<std::uint32_t, HeifItem> items;
    std::vector<HeifReference> references;
};

// Reads numbers with their high bytes first.
class FieldReader {
public:
    explicit FieldReader(ByteView bytes) : rest_(bytes) {}

    ByteView take(std::uint64_t count);
    std::uint64_t wide(int bytes);
    std::uint32_t number(int bytes) { return static_cast<std::uint32_t>(wide(bytes)); }
    HeifBox box();
    ByteView rest() const { return rest_; }

private:
    ByteView rest_;
};

}  // namespace notebar
