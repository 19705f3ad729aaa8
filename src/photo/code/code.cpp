#include "photo/code/code.h"

#include <algorithm>
#include <numeric>
#include <opencv2/imgproc.hpp>
#include <span>

#include "photo/code/decoder.h"
#include "support/module.h"

namespace notebar {
namespace {

// Each corner mark is a dark square in a light ring in a dark ring: 1, 1, 3, 1 and 1 modules along any line through it.
constexpr std::array<float, 5> mark_runs{1, 1, 3, 1, 1};
constexpr float mark_modules = 7;
// In modules.
constexpr float run_slack = 0.6F;
constexpr float nearest_marks = 12;
constexpr float furthest_marks = 110;
// In pixels. The middle of any mark that can be decoded is taller, so no scan passes it by.
constexpr int scan_spacing = 3;
// Of the brightness around. Print is far darker, but blur lightens a thin ring.
constexpr double dark_share = 0.8;
// In pixels. The decoder samples more surely from a smooth enlargement.
constexpr float best_module = 6;

struct CornerMark {
    cv::Point2f centre;
    float module = 0;
    bool is_plain = true;  // it shows with no sharpening
};

cv::Mat1b sharpened(const cv::Mat1b& gray, float module, double amount) {
    cv::Mat1b sharp;
    cv::GaussianBlur(gray, sharp, {}, module * 0.6);
    cv::addWeighted(gray, 1 + amount, sharp, -amount, 0, sharp);
    return sharp;
}

bool are_mark_runs(const std::array<int, 5>& runs) {
    const float module = static_cast<float>(std::accumulate(runs.begin(), runs.end(), 0)) / mark_modules;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (std::abs(static_cast<float>(runs[i]) - mark_runs[i] * module) > run_slack * module + 0.5F) return false;
    }
    return module > 1.2F;
}

// Along a line through `start`, which is dark: the mark's middle and length, in steps of `way`.
std::optional<std::pair<float, int>> mark_along(const cv::Mat1b& dark, cv::Point start, cv::Point way) {
    std::array<int, 5> runs{0, 0, -1, 0, 0};
    int shift = 0;
    for (const int sign : {-1, 1}) {
        cv::Point at = start;
        for (int ring = 0; ring < 3; ++ring) {
            for (; cv::Rect({}, dark.size()).contains(at) && (dark(at) != 0) == (ring != 1); at += way * sign) {
                ++runs.at(2 + sign * ring);
                shift += ring == 0 ? sign : 0;
            }
        }
    }
    if (!are_mark_runs(runs)) return std::nullopt;
    return std::pair(static_cast<float>(shift) / 2, std::accumulate(runs.begin(), runs.end(), 0));
}

void add_mark(const cv::Mat1b& dark, cv::Point middle, int width, std::vector<CornerMark>& marks) {
    const auto down = mark_along(dark, middle, {0, 1});
    if (!down || down->second > 2 * width || width > 2 * down->second) return;
    middle.y += cvRound(down->first);
    if (!mark_along(dark, middle, {1, 1}) && !mark_along(dark, middle, {1, -1})) return;
    const CornerMark mark{middle, static_cast<float>(width + down->second) / (2 * mark_modules)};
    const auto is_same = [&](const CornerMark& known) {
        return cv::norm(known.centre - mark.centre) < 3 * mark.module;
    };
    if (std::ranges::none_of(marks, is_same)) marks.push_back(mark);
}

void add_marks(const cv::Mat1b& dark, std::vector<CornerMark>& marks) {
    for (int y = 0; y < dark.rows; y += scan_spacing) {
        std::array<int, 5> runs{};
        const uchar* row = dark[y];
        for (int x = 0; x < dark.cols;) {
            const int end = static_cast<int>(std::find(row + x, row + dark.cols, row[x] ^ 255) - row);
            runs = {runs[1], runs[2], runs[3], runs[4], end - x};
            if (row[x] != 0 && runs[0] > 0 && are_mark_runs(runs))
                add_mark(dark, {x - runs[3] - (runs[2] + 1) / 2, y}, std::accumulate(runs.begin(), runs.end(), 0),
                         marks);
            x = end;
        }
    }
}

std::vector<CornerMark> corner_marks(const cv::Mat1b& gray) {
    constexpr int coarseness = 8;
    cv::Mat1b limit;
    cv::resize(gray(cv::Rect({}, gray.size() / coarseness * coarseness)), limit, gray.size() / coarseness, 0, 0,
               cv::INTER_AREA);
    cv::blur(limit, limit, {7, 7});
    limit *= dark_share;
    cv::resize(limit, limit, gray.size());
    std::vector<CornerMark> marks;
    add_marks(gray < limit, marks);
    // Where one mark shows, blur may have closed the thin rings of the others.
    const std::size_t plain = marks.size();
    if (plain > 0) add_marks(sharpened(gray, std::min(marks.front().module, best_module), 2) < limit, marks);
    for (CornerMark& mark : std::span(marks).subspan(plain)) mark.is_plain = false;
    return marks;
}

// Three marks of a size at the corners of a square, as a tilted camera sees one.
bool frame_a_code(const CornerMark& corner, const CornerMark& one, const CornerMark& other) {
    const cv::Point2f a = one.centre - corner.centre;
    const cv::Point2f b = other.centre - corner.centre;
    const auto [shorter, longer] = std::minmax({cv::norm(a), cv::norm(b)});
    const auto [finest, coarsest] = std::minmax({corner.module, one.module, other.module});
    return coarsest < 1.4F * finest && longer < 1.5 * shorter && std::abs(a.dot(b)) < 0.4 * shorter * longer &&
           shorter > nearest_marks * finest && longer < furthest_marks * finest;
}

// Between two corner marks run modules of both kinds, where between three rings on a board there is next to nothing.
bool has_modules(const cv::Mat1b& gray, const std::array<CornerMark, 3>& marks) {
    const cv::Point2f across = marks[1].centre - marks[0].centre;
    const cv::Point2f down = marks[2].centre - marks[0].centre;
    const int samples = cvRound(cv::norm(across) / marks[0].module);
    int changes = 0;
    for (const float share : {0.4F, 0.5F, 0.6F, 0.7F}) {
        std::vector<int> levels;
        for (int i = 0; i <= samples; ++i) {
            const cv::Point at = marks[0].centre + down * share + across * i / samples;
            if (cv::Rect({}, gray.size()).contains(at)) levels.push_back(gray(at));
        }
        const double mean = std::accumulate(levels.begin(), levels.end(), 0.0) / static_cast<double>(levels.size());
        for (std::size_t i = 1; i < levels.size(); ++i)
            changes +=
                (levels[i] > mean) != (levels[i - 1] > mean) && std::abs(levels[i] - levels[i - 1]) > mean / 8 ? 1 : 0;
    }
    // Half of all neighbours differ; blur hides most of that.
    return 4 * changes > 3 * samples;
}

Turn setting_upright(cv::Point2f first_edge, bool is_mirrored) {
    const auto [x, y] = first_edge;
    const int turned = std::abs(x) >= std::abs(y) ? (x > 0 ? 0 : 180) : (y > 0 ? 90 : 270);
    // In a mirror, the edge that comes next clockwise is the code's left one.
    return is_mirrored ? Turn{(turned + 270) % 360, true} : Turn{(360 - turned) % 360};
}

SeenCode decoded(const cv::Mat1b& gray, const std::array<CornerMark, 3>& marks) {
    const cv::Point2f centre = (marks[1].centre + marks[2].centre) / 2;
    auto& decode = load_module<DecoderModule>("decoder", "reading a printed board's code", "libzxing-dev");
    // Squared up by its marks, but not mirrored.
    cv::Point2f across = marks[1].centre - marks[0].centre;
    cv::Point2f down = marks[2].centre - marks[0].centre;
    if (across.cross(down) < 0) std::swap(across, down);
    const float span = static_cast<float>(cv::norm(across)) * best_module / marks[0].module;
    const int side = cvRound(span * 1.2F + 18 * best_module);
    across /= span;
    down /= span;
    const cv::Point2f origin = centre - (across + down) * (side / 2.0);
    cv::Mat1b part;
    cv::warpAffine(gray, part, cv::Matx23f(across.x, down.x, origin.x, across.y, down.y, origin.y), {side, side},
                   cv::INTER_CUBIC | cv::WARP_INVERSE_MAP, cv::BORDER_REPLICATE);
    for (const double sharpening : {0.7, 1.4, 0.0, 2.5}) {
        cv::Mat1b sharp = sharpened(part, best_module, sharpening);
        // The decoder's own guess at a mirror image often fails.
        for (const bool mirrored : {false, true}) {
            if (mirrored) cv::transpose(sharp, sharp);
            std::optional<DecodedCode> code;
            decode(sharp.data, sharp.cols, sharp.rows, code);
            if (!code || code->is_mirrored) continue;
            const auto [x, y] = code->first_edge;
            return {
                {centre.x, centre.y}, code->text, setting_upright(across * x + down * (mirrored ? -y : y), mirrored)};
        }
    }
    return {{centre.x, centre.y}};
}

}  // namespace

std::vector<SeenCode> find_codes(const Photo& photo) {
    constexpr int least_side = 64;
    // More are a pattern, such as a board full of rings, and would take long to try.
    constexpr std::size_t most_marks = 24;
    if (std::min(photo.pixels.cols, photo.pixels.rows) < least_side) return {};
    cv::Mat1b gray;
    cv::extractChannel(photo.pixels, gray, 1);
    std::vector<CornerMark> marks = corner_marks(gray);
    marks.resize(std::min(marks.size(), most_marks));
    std::vector<std::array<std::size_t, 3>> frames;
    for (std::size_t corner = 0; corner < marks.size(); ++corner) {
        for (std::size_t one = 0; one < marks.size(); ++one) {
            for (std::size_t other = 0; other < one; ++other) {
                if (frame_a_code(marks[corner], marks[one], marks[other])) frames.push_back({corner, one, other});
            }
        }
    }
    std::ranges::stable_sort(
        frames, {}, [&](const auto& frame) { return cv::norm(marks[frame[1]].centre - marks[frame[2]].centre); });
    // A code's own modules may look like a mark, so a frame that fails does not use its marks up.
    constexpr int most_failures = 8;
    std::vector<SeenCode> codes;
    std::vector<std::pair<std::array<std::size_t, 3>, SeenCode>> unread;
    std::vector<bool> used(marks.size());
    const auto is_free = [&](const auto& frame) {
        return std::ranges::none_of(frame, [&](std::size_t mark) { return used[mark]; });
    };
    const auto take = [&](const auto& frame, const SeenCode& code) {
        for (const std::size_t mark : frame) used[mark] = true;
        const double enlarge = static_cast<double>(photo.full_size.width) / photo.pixels.cols;
        codes.push_back({{code.centre.x * enlarge, code.centre.y * enlarge}, code.text, code.upright});
    };
    int failures = 0;
    for (const auto& frame : frames) {
        if (!is_free(frame) || failures == most_failures) continue;
        const std::array corners{marks[frame[0]], marks[frame[1]], marks[frame[2]]};
        const SeenCode code = decoded(gray, corners);
        if (!code.text.empty()) take(frame, code);
        // Sharpening finds marks in any carpet.
        if (code.text.empty() && std::ranges::all_of(corners, &CornerMark::is_plain) && has_modules(gray, corners))
            unread.emplace_back(frame, code);
        failures += code.text.empty() ? 1 : 0;
    }
    for (const auto& [frame, code] : unread) {
        if (is_free(frame)) take(frame, code);
    }
    return codes;
}

}  // namespace notebar
