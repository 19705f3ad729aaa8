#include "web/camera_board.h"

#include <nlohmann/json.hpp>
#include <opencv2/imgproc.hpp>

#include "jobs/batch/plain_words.h"
#include "jobs/live/display.h"
#include "photo/load/load.h"
#include "score/arrange.h"
#include "score/build_bar.h"
#include "score/row_choice.h"

namespace notebar {

nlohmann::json sighting(BoardTracker& tracker, ByteView rgba, int width, double seconds, const Site& site) {
    const int pixels = static_cast<int>(rgba.size() / 4);
    if (width < 1 || pixels < width || rgba.size() % (std::size_t{4} * width) != 0)
        throw Refusal(HttpStatus::bad_request, "The frame is not whole.");
    cv::Mat3b bgr;
    cv::cvtColor(cv::Mat(pixels / width, width, CV_8UC4, const_cast<std::uint8_t*>(rgba.data())), bgr,
                 cv::COLOR_RGBA2BGR);
    TrackedBoard tracked = tracker.track({photo_from_pixels(bgr, {}), seconds});
    // Why none is found is worded for a terminal, and changes with every frame.
    tracked.trouble.clear();
    nlohmann::json seen{{"sight", plain_message(sight_text(tracked))}, {"notices", nlohmann::json::array()}};
    if (!tracked.reading) return seen;
    if (const auto notice = choose_rows(*tracked.reading, tracked.preset.notes).notice)
        seen["notices"].push_back(plain_message(*notice));
    Score score{.bars = {build_bar(*tracked.reading, tracked.preset.notes)}};
    apply_settings(tracked.preset.song, score);
    seen["board"] = site.board_of(std::move(score));
    return seen;
}

}  // namespace notebar
