#pragma once

#include <algorithm>
#include <map>
#include <vector>

namespace notebar {

// The first of equals. There must be one.
template <class Value>
Value commonest(const std::vector<Value>& values) {
    std::map<Value, int> counts;
    for (const Value& value : values) ++counts[value];
    return *std::ranges::max_element(values, {}, [&](const Value& value) { return counts[value]; });
}

}  // namespace notebar
