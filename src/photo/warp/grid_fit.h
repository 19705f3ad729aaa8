#pragma once

#include <optional>

#include "photo/warp/lattice.h"

namespace notebar {

// The probability of writing around a grid, by places counted in its cells.
struct WritingMap {
    static constexpr int per_cell = 8;
    cv::Mat1f values;
    cv::Point origin;  // the cell in which place 0, 0 lies

    // 0 where nothing is known.
    float at(cv::Point2f place) const;
    // The share of the cells that have writing in their middle part.
    float share_along(const cv::Rect& cells, float least = 0.5F) const;
};

// A lattice in the photo, some cells wider than its grid, with what the network says of each part of it.
struct GridFit {
    Mesh mesh;
    cv::Rect cells;             // the grid's
    bool on_crossings = false;  // an open border's cells are then no part of it
    cv::Mat1f field, crossed;   // for each cell, log odds: see GridMaps::Kind
    WritingMap writing;
    cv::Mat1f support;  // for each half cell, the strength of its landmark
    cv::Mat1f gaps;     // and the probability that a line there is plainly not drawn

    const cv::Mat1f& odds() const { return on_crossings ? crossed : field; }
    // How much of one of the grid's lines is not drawn.
    float gap_share(bool upright, int line) const;
    // The mean strength of the landmarks that the cells should have.
    float support_within(const cv::Rect& part) const;
};

// The grid at the heart of the lattice; nothing if the network sees none there.
std::optional<GridFit> fit_lattice(const GridMaps& maps, const Lattice& lattice, bool on_crossings);

// Fits again on a straightened picture, where the network sees best, and follows the grid if it proves larger.
std::optional<GridFit> refit_grid(const cv::Mat3b& photo, Mesh guess, bool on_crossings, bool look_twice);

}  // namespace notebar
