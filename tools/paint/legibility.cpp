#include "paint/legibility.h"

#include <opencv2/imgproc.hpp>

#include "score/plain_letters.h"

namespace notebar::paint {
namespace {

constexpr float least_letter_width = 0.18F;
// In grey levels, between ink and its ground. The eye follows a long line at less than it needs for a letter.
constexpr float plain_letter_contrast = 20;
constexpr float plain_line_contrast = 10;
// And in median deviations of the ground, whose grain or noise hides what is weaker.
constexpr float plain_against_grain = 3;
// To either side of a line, for its wobble and some ground.
constexpr float line_room = 0.25F;

// The photo's brightness, put back on the canvas. A JPEG keeps thin strokes in that alone.
class SeenCanvas {
public:
    SeenCanvas(const PaintedBoard& board, const cv::Mat3b& photo, const cv::Mat2f& places)
        : scale_(board.canvas.scale), grey_(board.picture.size(), unseen) {
        cv::Mat1b grey;
        cv::cvtColor(photo, grey, cv::COLOR_BGR2GRAY);
        for (int i = 0; i < static_cast<int>(grey.total()); ++i) {
            if (const cv::Point place(cv::Point2f(places(i)[0], places(i)[1])); bounds().contains(place))
                grey_(place) = grey(i);
        }
        for (const Piece& piece : board.pieces)
            cv::circle(grey_, piece.centre * scale_, cvRound(piece.diameter * scale_ / 2), unseen, cv::FILLED);
    }

    // True where there is no ink to show: a line may be open, wiped or under the magnets.
    bool shows(const cv::Mat1b& ink, const cv::Rect2f& box, float least_contrast) const {
        const cv::Rect area = cv::Rect(box.tl() * scale_, box.br() * scale_) & bounds();
        const double fullest = area.empty() ? 0 : cv::norm(ink(area), cv::NORM_INF);
        std::vector<float> strokes;
        std::vector<float> ground;
        for (int i = 0; i < area.area(); ++i) {
            const cv::Point at = area.tl() + cv::Point(i % area.width, i / area.width);
            if (grey_(at) == unseen) continue;
            if (ink(at) == 0) ground.push_back(grey_(at));
            if (ink(at) > fullest / 2) strokes.push_back(grey_(at));
        }
        if (strokes.empty()) return true;
        const float usual = quantile(ground, 0.5F);
        for (float& level : ground) level = std::abs(level - usual);
        return std::abs(quantile(strokes, 0.5F) - usual) >
               std::max(least_contrast, plain_against_grain * std::min(quantile(ground, 0.5F), least_contrast));
    }

private:
    static constexpr std::int16_t unseen = -1;
    cv::Rect bounds() const { return {{}, grey_.size()}; }

    float scale_;
    cv::Mat1s grey_;
};

}  // namespace

bool names_are_whole(const PaintedBoard& board) {
    return std::ranges::all_of(board.names, [&](const PaintedName& name) {
        const float scale = board.canvas.scale;
        const cv::Rect area =
            cv::Rect(name.box.tl() * scale, name.box.br() * scale) & cv::Rect({}, board.picture.size());
        return !area.empty() &&
               name.box.width >= least_letter_width * static_cast<float>(plain_letters(name.text).size()) &&
               cv::countNonZero(board.canvas.truth.cover(area)) == 0;
    });
}

bool shows_in(const PaintedBoard& board, const cv::Mat3b& photo, const cv::Mat2f& places) {
    const SeenCanvas seen(board, photo, places);
    const Truth& truth = board.canvas.truth;
    const auto lines_show = [&](const Ruling& ruling) {
        const cv::Rect2f area = ruling.area();
        const auto upright_shows = [&](const RuledLine& line) {
            return seen.shows(truth.lines, {line.at - line_room, area.y, 2 * line_room, area.height},
                              plain_line_contrast);
        };
        const auto level_shows = [&](const RuledLine& line) {
            return seen.shows(truth.lines, {area.x, line.at - line_room, area.width, 2 * line_room},
                              plain_line_contrast);
        };
        return std::ranges::all_of(ruling.uprights, upright_shows) && std::ranges::all_of(ruling.levels, level_shows);
    };
    const auto name_shows = [&](const PaintedName& name) {
        return seen.shows(truth.writing, name.box, plain_letter_contrast);
    };
    return std::ranges::all_of(board.names, name_shows) && std::ranges::all_of(board.rulings, lines_show);
}

}  // namespace notebar::paint
