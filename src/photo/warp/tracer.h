#pragma once

#include "photo/warp/mesh.h"
#include "photo/warp/tones.h"

namespace notebar {

constexpr int samples_a_segment = 10;

// Where to look for a line: beside `guide`, shifted by `nearest` to `farthest` times each node's step `across`.
struct Corridor {
    Polyline guide;
    Polyline across;
    float nearest = 0;
    float farthest = 0;
    float expected = 0;
    bool anchored = false;  // the first node is known
};

struct Trace {
    Polyline line;
    float offset = 0;           // from the guide, in steps across: the median
    std::vector<float> depths;  // in tones, `samples_a_segment` for each segment; `unseen` outside the picture

    std::vector<float> grounds;  // the tone beside the line, at the same places

    static constexpr float unseen = -1;
};

// Follows the lines of one pen in one level of the pyramid. All its points are in that level's pixels.
class Tracer {
public:
    // Learns the pen's depth from the lines of `mesh`, which is in the photo's pixels.
    Tracer(const TonePyramid& pyramid, Polarity polarity, const Mesh& mesh, bool level_lines_only = false);

    Mesh from_photo(const Mesh& mesh) const { return mesh.mapped(Homography::scaling(tones_.scale)); }
    Mesh to_photo(const Mesh& mesh) const { return mesh.mapped(Homography::scaling(1 / tones_.scale)); }
    const Tones& tones() const { return tones_; }
    float pen_depth() const { return pen_depth_; }
    // The share of those lines that showed ink.
    float learned_share() const { return learned_share_; }

    // The smooth path through the corridor that covers most ink (Viterbi's algorithm over the nodes' offsets). Where
    // a magnet or glare hides the line, it keeps its course.
    Trace trace(const Corridor& corridor) const;
    // Line `y` of the mesh, moved by at most `reach` cells.
    Trace retrace(const Mesh& mesh, int y, float reach) const;
    // Every line moved onto its ink.
    Mesh snapped(Mesh mesh, float reach) const;

    bool is_ink(float depth) const { return depth >= least_ink_; }
    // Blanks the ink that is no longer the line that the trace starts on: what follows a gap on another ground, such
    // as the grain of the wall beyond a frame, and what is far deeper than the pen, such as the frame itself.
    void keep_own_line(Trace& trace) const;
    // The inked share of what the picture shows of the line.
    float coverage(const Trace& trace) const;

private:
    void set_pen_depth(float depth);
    // The traced line, straight wherever it is hidden: there it would follow the rims of magnets.
    Polyline bridged(const Trace& trace) const;

    Tones tones_;
    int half_width_ = 2;  // pixels from a line's middle to beside the thickest line
    float pen_depth_ = 0;
    float least_ink_ = 0;
    float learned_share_ = 0;
};

}  // namespace notebar
