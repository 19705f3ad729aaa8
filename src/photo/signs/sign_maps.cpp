#include "photo/signs/sign_maps.h"

#include <algorithm>
#include <numeric>
#include <opencv2/imgproc.hpp>

#include "photo/detect/placing.h"
#include "photo/warp/flatten.h"

namespace notebar {
namespace {

// In spaces above and below the lines: two ledger lines, and most of a stem.
constexpr float sign_margin = 4.3F;
// Weaker places neither start nor move a sign.
constexpr float least_sign_vote = 0.08F;
// About four places are taught to see each sign; the strongest of them give its confidence.
constexpr std::size_t deciding_votes = 3;
// In spaces, between votes for one sign. Heads may touch; a large sign's middle is less plain.
constexpr float same_head = 0.5F;
constexpr float same_sign = 0.9F;

const Network& sign_network() {
    static const Network network(
#include "signs.weights.inc"
    );
    return network;
}

template <class Shares>
std::size_t likeliest_of(const Shares& shares) {
    return std::ranges::max_element(shares) - shares.begin();
}

}  // namespace

cv::Point2f place_on_staff(const FlatGrid& staff, cv::Point2f point) {
    const cv::Point2f index = staff.lines.locate(point);
    const float nearest = std::clamp(index.y, 0.F, top_line_height / 2.F);
    // Beyond the lines, their mean distance is a steadier measure than that of the outer two.
    const float space = (staff.lines.position({index.x, 4}).y - staff.lines.position({index.x, 0}).y) / 4;
    const float beyond = (point.y - staff.lines.position({index.x, nearest}).y) / space;
    return {index.x, top_line_height - 2 * (nearest + beyond)};
}

SignMaps::SignMaps(const FlatGrid& staff, float from, float to) : staff_(staff) {
    Polyline edge;
    for (int x = cvFloor(from); x <= cvCeil(to); ++x) {
        for (const float y : {0.F, 4.F}) edge.push_back(staff.lines.position({static_cast<float>(x), y}));
    }
    const cv::Rect2f lines = cv::boundingRect(edge);
    const cv::Point2f margin(0, sign_margin * flat_cell_size);
    constexpr float shrink = flat_cell_size / sign_space;
    to_flat_ = Homography::scaling(shrink, lines.tl() - margin);
    const cv::Size size(cv::Point((lines.br() - lines.tl() + margin * 2) / shrink));
    output_ = sign_network().run(network_input(resample(staff.photo, staff.to_photo * to_flat_, size)));
}

float SignMaps::ink_at(cv::Point2f point) const {
    return probability(interpolated(output_["ink"].front(), output_.on_map(to_flat_.inverse()(point))));
}

SeenSign SignMaps::sign_of(const std::vector<Voter>& voters) const {
    float total = 0;
    for (const Voter& voter : voters) total += voter.presence;
    const auto odds = [&](const cv::Mat1f& map) {
        float sum = 0;
        for (const Voter& voter : voters) sum += map(voter.place) * voter.presence / total;
        return sum;
    };
    const auto shares = [&](const char* name) {
        std::vector<float> all;
        for (const cv::Mat1f& map : output_[name]) all.push_back(std::exp(odds(map)));
        const float sum = std::accumulate(all.begin(), all.end(), 0.F);
        for (float& share : all) share /= sum;
        return all;
    };
    const auto fact = [&](const char* name) { return probability(odds(output_[name].front())); };

    cv::Point2f centre;
    for (const Voter& voter : voters) centre += voter.centre * (voter.presence / total);
    const cv::Point2f place = place_on_staff(staff_, centre);
    const std::vector<float> kinds = shares("kind");
    SeenSign sign{static_cast<SignKind>(likeliest_of(kinds)), place.x, place.y,
                  spot_in_photo(staff_, centre, flat_cell_size)};
    for (std::size_t i = 0; i < std::min(deciding_votes, voters.size()); ++i)
        sign.confidence += voters[i].presence / deciding_votes;
    sign.sure_of_kind = std::ranges::max(kinds);
    const auto share_of = [&](SignKind kind) { return kinds[static_cast<std::size_t>(kind)]; };
    if (sign.is_head()) {
        // A round head with no stem is one beat either way.
        sign.sure_of_kind = share_of(SignKind::note) + share_of(SignKind::magnet);
        sign.on_line = fact("on_line");
        sign.colors = {static_cast<Color>(likeliest_of(shares("color")))};
        sign.shapes = {sign.kind == SignKind::note ? Shape::other : Shape::circle};
    }
    if (sign.is_head() || sign.kind == SignKind::rest) {
        const float written = sign.is_head() ? share_of(SignKind::note) / sign.sure_of_kind : 1;
        std::ranges::transform(shares("value"), sign.values, sign.values.begin(),
                               [&](float seen, float as_magnet) { return std::lerp(as_magnet, seen, written); });
        sign.dotted = written * fact("dotted");
        sign.bowed = sign.is_head() ? written * fact("bowed") : 0;
        sign.triplet = sign.is_head() ? written * fact("triplet") : 0;
    }
    if (sign.kind == SignKind::digit) {
        const std::vector<float> digits = shares("digit");
        sign.digit = static_cast<int>(likeliest_of(digits));
        sign.sure_of_kind *= std::ranges::max(digits);
    }
    if (sign.is_clef()) std::ranges::copy(shares("pose"), sign.poses.begin());
    return sign;
}

std::vector<SeenSign> SignMaps::signs() const {
    const cv::Mat1f& presence = output_["sign"].front();
    const std::vector<cv::Mat1f>& offset = output_["offset"];
    std::vector<Voter> open;
    for (int y = 0; y < presence.rows; ++y) {
        for (int x = 0; x < presence.cols; ++x) {
            const float present = probability(presence(y, x));
            const cv::Point2f aim = point_at(x, y) + cv::Point2f(offset[0](y, x), offset[1](y, x));
            if (present >= least_sign_vote) open.push_back({{x, y}, present, to_flat_(output_.in_picture(aim))});
        }
    }
    std::ranges::stable_sort(open, std::greater(), &Voter::presence);
    std::vector<SeenSign> signs;
    while (!open.empty()) {
        const Voter leader = open.front();
        const float reach = flat_cell_size * (sign_of({leader}).is_head() ? same_head : same_sign);
        const auto others = std::stable_partition(
            open.begin(), open.end(), [&](const Voter& voter) { return length(voter.centre - leader.centre) < reach; });
        signs.push_back(sign_of({open.begin(), others}));
        open.erase(open.begin(), others);
    }
    std::ranges::stable_sort(signs, {}, &SeenSign::x);
    return signs;
}

}  // namespace notebar
