#pragma once

#include <span>

namespace notebar {

// Keeps a sum of notes under full scale by turning it down smoothly, block by block. Below its ceiling it changes
// nothing, and it delays nothing, since it is shown the next block in advance.
class Limiter {
public:
    explicit Limiter(double block_seconds);
    void process(std::span<float> block, std::span<const float> next, int channels);

private:
    float recovery_;
    float gain_ = 1;
};

}  // namespace notebar
