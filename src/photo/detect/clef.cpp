#include "photo/detect/clef.h"

#include <opencv2/imgproc.hpp>

namespace notebar {
namespace {

// In spaces. A bass clef is the smallest; a bar line is as tall, but narrow.
constexpr float shortest_clef = 2;
constexpr float narrowest_clef = 1;
constexpr float widest_clef = 4;
// In spaces: a clef begins this near an end of the staff.
constexpr float clef_indent = 1.5F;
// Of the brighter of ink and board. Shadows and wiped ink differ less.
constexpr float min_clef_contrast = 0.3F;
// In grey levels, between the ball and the stroke, which is thinner and so paler.
constexpr double max_ink_difference = 55;

// Ink that is neither a staff line nor a magnet.
cv::Mat1b stroke_mask(const FlatGrid& staff, const std::vector<Sighting>& sightings, cv::Mat1b& gray) {
    const bool dark = staff.ruling.polarity == Polarity::dark_lines;
    const int space = cvRound(staff.lines.cell_size());
    cv::cvtColor(staff.image, gray, cv::COLOR_BGR2GRAY);
    // Along a row, so that the staff's lines count as ground.
    cv::Mat1b ground;
    cv::morphologyEx(gray, ground, dark ? cv::MORPH_CLOSE : cv::MORPH_OPEN, cv::Mat::ones(1, 2 * space + 1, CV_8U));
    cv::Mat1b mask = dark ? gray < ground * (1 - min_clef_contrast) : ground < gray * (1 - min_clef_contrast);
    for (const Sighting& sighting : sightings)
        cv::circle(mask, sighting.centre, cvRound(sighting.diameter * 0.75F), 0, cv::FILLED);
    // Joins the pieces that the lines have cut apart.
    cv::morphologyEx(mask, mask, cv::MORPH_CLOSE, cv::Mat::ones(space / 3, space / 5, CV_8U));
    return mask;
}

}  // namespace

std::vector<Sighting> without_clef(const FlatGrid& staff, std::vector<Sighting> sightings) {
    cv::Mat1b gray;
    cv::Mat1i labels;
    cv::Mat1i boxes;
    cv::Mat centroids;
    const int count = cv::connectedComponentsWithStats(stroke_mask(staff, sightings, gray), labels, boxes, centroids);
    const float space = staff.lines.cell_size();
    const Quad ends = staff.lines.outline();
    for (int label = 1; label < count; ++label) {
        const cv::Rect area(boxes(label, cv::CC_STAT_LEFT), boxes(label, cv::CC_STAT_TOP),
                            boxes(label, cv::CC_STAT_WIDTH), boxes(label, cv::CC_STAT_HEIGHT));
        const cv::Rect2f box = area;
        const bool at_an_end =
            std::abs(box.x - ends[0].x) < clef_indent * space || std::abs(box.br().x - ends[1].x) < clef_indent * space;
        if (!at_an_end || box.height < shortest_clef * space || box.width < narrowest_clef * space ||
            box.width > widest_clef * space)
            continue;
        double darkest = 0;
        double lightest = 0;
        cv::minMaxLoc(gray(area), &darkest, &lightest, nullptr, nullptr, labels(area) == label);
        const double ink = staff.ruling.polarity == Polarity::dark_lines ? darkest : lightest;
        std::erase_if(sightings, [&](const Sighting& sighting) {
            const float overhang = sighting.diameter / 2;
            if (sighting.centre.x < box.x - overhang || sighting.centre.x > box.br().x + overhang / 2) return false;
            const cv::Rect core =
                cv::Rect(sighting.centre - cv::Point2f(2, 2), cv::Size(5, 5)) & cv::Rect({}, gray.size());
            return sighting.confidence < sure_confidence ||
                   (!core.empty() && std::abs(cv::mean(gray(core))[0] - ink) < max_ink_difference);
        });
    }
    return sightings;
}

}  // namespace notebar
