#pragma once

#include "photo/labels/label_network.h"
#include "photo/labels/spelling.h"
#include "photo/warp/warp.h"
#include "score/doubt.h"

namespace notebar {

// What is written along one side of a grid, at the heads of its rows or columns. It is looked for by the grid's
// geometry, so that it need not be bold enough for the grid network to mark it.
class Margin {
public:
    // Beside the grid: at each of its rows or columns, or at each of its lines.
    static Margin beside(const FlatGrid& grid, Side side, bool on_lines);
    // In the grid's own cells, so many from the side.
    static Margin within(const FlatGrid& grid, Side side, int inward = 0);

    Side side() const { return side_; }
    bool is_on_lines() const { return on_lines_; }
    bool is_within() const { return is_within_; }
    int size() const { return places_; }

    // Goes on to so many places, from the top or the left. Once the empty places outnumber the written ones by
    // `patience`, it looks only where the grid network saw writing.
    void search(int places, int patience);
    // Stops at an empty place, and returns whether there was none.
    bool search_while_full(int places);

    // Of what has been found.
    int written() const;

    // Whether the labels lie between the places.
    bool is_astride() const;
    // Whether they begin within a cell of the grid.
    bool adjoins() const;
    PoseOdds poses() const;

    struct Read {
        std::vector<Spelling> spellings;
        float upright_odds = 0;  // summed over the labels, as in PoseOdds
    };
    // From close by, as if the writing had this pose. With `care`, what is unclear gets further looks.
    Read read(int pose, bool care) const;

private:
    struct Label {
        cv::Rect2f box;    // in the flat picture
        PoseOdds poses{};  // as it lies in the photo
        bool astride = false;
        bool adjoins = false;
        float reach = 0;  // from the grid to its far end, in pixels of the window
    };

    Margin(const FlatGrid& grid, const cv::Rect& cells, Side side, bool on_lines, bool is_within);
    // In cells.
    cv::Point2f index(int place, float along, float out) const;
    bool is_marked(int place) const;
    std::optional<Label> find(int place, int width) const;
    WindowReading look(cv::Point2f corner, cv::Point2f right, cv::Point2f down, int width) const;

    const FlatGrid* grid_;
    cv::Rect cells_;  // that it lies beside
    Side side_;
    bool on_lines_;
    bool is_within_;
    int places_;
    float pitch_;       // of the places, in pixels of the flat picture
    float cell_depth_;  // likewise, at right angles to the side
    std::vector<std::optional<Label>> labels_;
};

}  // namespace notebar
